; A named `let` with a variable of its own name: let the variable shadow the name (R7RS 4.2.4).
(import (scheme base) (scheme write))
(write (let d ((d 0)) d))
