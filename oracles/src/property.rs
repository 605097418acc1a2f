//! The oracle that checks each hypothesis against a property.
