-- Section 7.2 of R7RS, made to run. The files of this folder take the places of those of R5RS; the
-- notation, the abstract syntax and the summands are shared.
-- Each comment that starts with "Slip" marks a departure, which docs/internals/r7rs-slips.md explains.

module Scheme.All where

import Scheme.Domain-Notation
import Scheme.Abstract-Syntax
import Scheme.Domain-Equations
import Scheme.Summands
import Scheme.Auxiliary-Functions
import Scheme.Semantic-Functions
import Scheme.Paths
import Scheme.Dynamic-Points
import Scheme.Procedures
