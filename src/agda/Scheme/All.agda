-- Section 7.2 of R5RS, after Peter Mosses's formalisation (Scheme.All, 25 April 2025), made to run.
-- docs/internals/agda-model.md lists every difference from the publication.

module Scheme.All where

import Scheme.Domain-Notation
import Scheme.Abstract-Syntax
import Scheme.Domain-Equations
import Scheme.Summands
import Scheme.Auxiliary-Functions
import Scheme.Semantic-Functions
import Scheme.Procedures
