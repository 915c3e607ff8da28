//! Whether each device gets a driver that can start.

mod no_function_driver;
mod several_function_drivers;
mod wrong_start_type;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Devices",
    rules: &[
        &no_function_driver::NoFunctionDriver,
        &several_function_drivers::SeveralFunctionDrivers,
        &wrong_start_type::WrongStartType,
    ],
};
