; A space between a backslash and the end of a string's line: join the lines (R7RS 6.7).
(import (scheme base) (scheme write))
(write "a\ 
  b")
