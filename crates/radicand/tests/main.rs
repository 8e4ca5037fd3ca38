//! Tests of the program and the library, as their users meet them.
#![cfg(unix)]

mod commands;
mod common;
mod corpus;
mod files;
mod json;
mod library;
mod manual;
mod mesh;
mod paper;
mod statements;
