; A named `let` with a variable of its own name: let the variable shadow the name (R7RS 4.2.4).
(write (let b ((b 0)) b))
