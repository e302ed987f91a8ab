; `\"` between vertical lines: read a double quote (R7RS 7.1.1).
(import (scheme base) (scheme write))
(write (symbol->string '|\"|))
