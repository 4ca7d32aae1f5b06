//! A space–time diagram as a table.

use kansa_waves_engine::text::{Named, exact};
use kansa_waves_lab::overview::Overview;
use kansa_waves_lab::playback::{Frame, Picture};

/// A row for each place and time. A method that has stopped has NaN from then on.
pub fn diagram_csv(overview: &Overview, frame: &Frame) -> Option<String> {
    let diagrams: Vec<&Picture> =
        frame.tracks.iter().map(|track| track.diagram.as_ref()).collect::<Option<_>>()?;
    let longest = diagrams.iter().max_by_key(|diagram| diagram.values.len())?;
    let names: String =
        overview.methods().iter().map(|method| format!(",{} {}", frame.field.name(), method.name)).collect();
    let rows = (0..longest.values.len()).map(|i| {
        let value = |diagram: &&Picture| format!(",{:e}", diagram.values.get(i).unwrap_or(&f32::NAN));
        format!(
            "{}{}\n",
            longest.position(i).map(exact).join(","),
            diagrams.iter().map(value).collect::<String>()
        )
    });
    Some(format!("x,t{names}\n{}", rows.collect::<String>()))
}
