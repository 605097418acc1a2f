//! Models, words and lists as text: DOT, JSON and the encodings that files come in.
