; `.17976931348623157e309`: read the largest float (R7RS 6.2.5).
(import (scheme base) (scheme write))
(write (> .17976931348623157e309 0))
