//! The parser of Python.

muskox_runtime::include_parser!(pub python);
