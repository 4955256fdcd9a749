//! The features of each published package, and the other features that they turn on.

use std::process::Command;

use serde_json::Value;

use crate::Lines;

pub fn list(manifest: &str) -> Lines {
    let output = Command::new("cargo")
        .args(["metadata", "--no-deps", "--format-version", "1"])
        .args(["--manifest-path", manifest])
        .output()?;
    let metadata: Value = serde_json::from_slice(&output.stdout)?;
    let mut lines = Vec::new();
    for package in metadata["packages"].as_array().ok_or("no packages")? {
        if !package["publish"].is_null() {
            continue;
        }
        let name = package["name"].as_str().ok_or("no name")?;
        let features = package["features"].as_object().ok_or("no features")?;
        lines.push(name.to_owned());
        for (feature, implied) in features {
            lines.push(format!("{name} {feature}"));
            let implied = implied.as_array().into_iter().flatten();
            let own = implied.filter_map(Value::as_str);
            let own = own.filter(|other| features.contains_key(*other));
            lines.extend(own.map(|other| format!("{name} {feature} brings {other}")));
        }
    }
    lines.sort();
    Ok(lines)
}
