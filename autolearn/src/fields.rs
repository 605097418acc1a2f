//! The fields of any struct of options, by their names.

use learn_core::{Error, Result};
use serde::Serialize;
use serde_json::{Map, Value};

/// Options of any type, with one of them set by its name.
pub(crate) fn with_value<T>(options: &T, name: &str, value: Value) -> Result<T>
where
    T: Serialize + serde::de::DeserializeOwned,
{
    let mut all = by_name(options);
    if all.insert(name.to_owned(), value).is_none() {
        let known = Vec::from_iter(by_name(options).into_iter().map(|(name, _)| name)).join(", ");
        return Err(Error::Invalid(format!("no option is called `{name}`; there are {known}")));
    }
    let misfit = |cause| Error::Invalid(format!("the option `{name}`: {cause}"));
    serde_json::from_value(all.into()).map_err(misfit)
}

pub(crate) fn by_name(options: &impl Serialize) -> Map<String, Value> {
    match serde_json::to_value(options) {
        Ok(Value::Object(fields)) => fields,
        _ => Map::new(),
    }
}

/// A time as a number of seconds.
pub(crate) mod seconds {
    use std::time::Duration;

    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub(crate) fn serialize<S: Serializer>(t: &Option<Duration>, to: S) -> Result<S::Ok, S::Error> {
        t.as_ref().map(Duration::as_secs_f64).serialize(to)
    }

    pub(crate) fn deserialize<'a, D: Deserializer<'a>>(d: D) -> Result<Option<Duration>, D::Error> {
        let time = |seconds: f64| match seconds > 0.0 {
            true => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
            false => Err(Error::custom("expected a number of seconds above 0")),
        };
        Option::deserialize(d)?.map(time).transpose()
    }
}
