//! Tests of the built command, as a user meets it. A module for each topic.

mod command_line;
mod compare;
mod docs;
mod explain;
mod formal;
mod limits;
mod reference;
mod support;
