//! Monadic second-order logic over data words.
