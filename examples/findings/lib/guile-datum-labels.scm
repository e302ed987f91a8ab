; `'#0=(a)`: read the label (R7RS 2.4).
(import (scheme base) (scheme write))
(write '#0=(a))
