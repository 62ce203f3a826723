//! The parser of TOML.

muskox_runtime::include_parser!(pub toml);
