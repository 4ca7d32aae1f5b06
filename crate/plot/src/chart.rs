//! Line charts with a legend above them.

use kansa_waves_lab::chart::{Chart, Series, Stroke};
use plotters_backend::text_anchor::HPos;

use crate::clip;
use crate::painter::{Area, Painter, Place, Target};
use crate::panel::Panel;
use crate::scale::Scale;

pub fn draw<T: Target>(painter: &mut Painter<'_, T>, chart: &Chart, area: Area) -> Panel {
    let (em, theme) = (painter.em(), painter.style.theme);
    let values = |axis: usize| {
        chart.series.iter().flat_map(move |series| series.points.iter().map(move |point| point[axis]))
    };
    let x = Scale::fitted(&chart.x, values(0));
    let y = Scale::fitted(&chart.y, values(1)).padded(if chart.y.is_log { 0.0 } else { 0.06 });
    let below_legend = area.inset(0.0, legend(painter, chart, area), 0.0, 0.0);
    let ticks = [2.0, 5.0, (below_legend.height / (2.0 * em)).min(8.0)].map(|most| y.ticks(most)).concat();
    let widest = ticks.iter().map(|tick| painter.width_of(&tick.1)).fold(2.4 * em, f64::max);
    let plot =
        below_legend.inset(widest + 0.6 * em, 0.5 * em, 0.9 * em, axis_height(painter, &chart.x.label));
    axes(painter, plot, [x, y], &chart.x.label, true);
    for (span, word) in &chart.bands {
        let [left, right] = span.map(|value| plot.at(x.place(value).clamp(0.0, 1.0), 0.0)[0]);
        if left < right {
            painter.shade(Area { left, width: right - left, ..plot }, theme.muted());
        }
        if 0.85 * painter.width_of(word) < right - left {
            let place = [(left + right) / 2.0, plot.bottom() - 0.7 * em];
            painter.sized_text(word, place, HPos::Center, theme.muted(), 0.85);
        }
    }
    for (value, word) in chart.marks.iter().filter(|mark| clip::is_inside([x.part(mark.0), 0.0])) {
        let across = x.place(*value);
        painter.dashes(&[plot.at(across, 0.0), plot.at(across, 1.0)], theme.muted(), 1.0, [3.0, 3.0]);
        let [left, top] = plot.at(across, 1.0);
        let (shift, anchor) = if across > 0.8 { (-0.3 * em, HPos::Right) } else { (0.3 * em, HPos::Left) };
        painter.sized_text(word, [left + shift, top + 0.4 * em], anchor, theme.muted(), 0.85);
    }
    // The first series is the scene's first method, and lies on top of the other lines.
    let (solid, broken): (Vec<&Series>, Vec<&Series>) =
        chart.series.iter().rev().partition(|series| matches!(series.stroke, Stroke::Solid | Stroke::Thin));
    for series in solid.into_iter().chain(broken) {
        // A value that is not known leaves a gap.
        for known in series.points.split(|point| point[0].is_nan() || point[1].is_nan()) {
            let parts: Vec<_> = known.iter().map(|point| [x.part(point[0]), y.part(point[1])]).collect();
            let placed =
                |parts: &[[f64; 2]]| parts.iter().map(|part| plot.at(part[0], part[1])).collect::<Vec<_>>();
            if series.stroke != Stroke::Points {
                clip::stretches(&parts).iter().for_each(|stretch| line(painter, series, &placed(stretch)));
            }
            if matches!(series.stroke, Stroke::Points | Stroke::Marked) || parts.len() == 1 {
                dots(
                    painter,
                    series,
                    &placed(&parts.into_iter().filter(|&part| clip::is_inside(part)).collect::<Vec<_>>()),
                );
            }
        }
    }
    Panel::new(plot, x.range, y.range)
}

/// A one-letter label stands at the end of the ticks, and a longer one under them.
pub fn axis_height<T: Target>(painter: &Painter<'_, T>, label: &str) -> f64 {
    painter.em() * if label.chars().count() > 1 { 2.9 } else { 1.6 }
}

/// Tick labels around a plot, with a grid behind it if asked.
pub fn axes<T: Target>(
    painter: &mut Painter<'_, T>,
    plot: Area,
    [x, y]: [Scale; 2],
    x_label: &str,
    has_grid: bool,
) {
    let (em, theme) = (painter.em(), painter.style.theme);
    for (value, label) in
        y.ticks(plot.height / (if y.is_log { 1.7 } else { 2.0 } * em).max(plot.height / 8.0))
    {
        let up = y.place(value);
        if has_grid {
            painter.line([plot.at(0.0, up), plot.at(1.0, up)], theme.grid(), 1.0);
        }
        painter.text(&label, [plot.left - 0.45 * em, plot.at(0.0, up)[1]], HPos::Right, theme.muted());
    }
    let longest = x.ticks(6.0).iter().map(|tick| painter.width_of(&tick.1)).fold(2.0 * em, f64::max);
    let is_letter = x_label.chars().count() == 1;
    for (value, label) in x.ticks((plot.width / (longest + 1.5 * em)).min(8.0)) {
        let [left, bottom] = plot.at(x.place(value), 0.0);
        painter.line([[left, bottom], [left, bottom + 0.3 * em]], theme.muted(), 1.0);
        let half = painter.width_of(&label) / 2.0;
        painter.text(
            &label,
            [left.min(painter.style.width - half), bottom + em],
            HPos::Center,
            theme.muted(),
        );
    }
    if has_grid {
        painter.line([plot.at(0.0, 0.0), plot.at(1.0, 0.0)], theme.muted(), 1.0);
    }
    let place = if is_letter {
        [plot.right() + 0.65 * em, plot.bottom() - 0.05 * em]
    } else {
        [plot.at(0.5, 0.0)[0], plot.bottom() + 2.3 * em]
    };
    painter.text(x_label, place, HPos::Center, theme.text());
}

fn line<T: Target>(painter: &mut Painter<'_, T>, series: &Series, places: &[Place]) {
    let (colour, em) = (painter.style.theme.ink(series.ink), painter.em());
    let width = em / 6.5;
    match series.stroke {
        Stroke::Solid | Stroke::Marked => painter.line(places.iter().copied(), colour, width),
        Stroke::Dashed => painter.dashes(places, colour, 0.7 * width, [0.45 * em, 0.4 * em]),
        Stroke::Thin => painter.line(places.iter().copied(), colour, 0.6 * width),
        Stroke::Points => {}
    }
}

fn dots<T: Target>(painter: &mut Painter<'_, T>, series: &Series, places: &[Place]) {
    let radius = painter.em() / 6.5 * if series.stroke == Stroke::Marked { 1.7 } else { 1.1 };
    places.iter().for_each(|&place| painter.dot(place, radius, painter.style.theme.ink(series.ink)));
}

/// Draws the y axis's label and the legend in as many rows as they need, and returns their height.
fn legend<T: Target>(painter: &mut Painter<'_, T>, chart: &Chart, area: Area) -> f64 {
    let (em, text) = (painter.em(), painter.style.theme.text());
    let [mut left, mut middle] = [area.left, area.top + 0.6 * em];
    if !chart.y.label.is_empty() {
        painter.text(&chart.y.label, [left + 0.4 * em, middle], HPos::Left, text);
        left += painter.width_of(&chart.y.label).max(1.6 * em) + 1.4 * em;
    }
    for series in chart.series.iter().filter(|series| !series.label.is_empty()) {
        let width = 1.5 * em + painter.width_of(&series.label);
        if left + width > area.right() && left > area.left {
            [left, middle] = [area.left, middle + 1.3 * em];
        }
        if matches!(series.stroke, Stroke::Points) {
            dots(painter, series, &[[left + 0.6 * em, middle]]);
        }
        line(painter, series, &[[left, middle], [left + 1.15 * em, middle]]);
        painter.text(&series.label, [left + 1.5 * em, middle], HPos::Left, text);
        left += width + 0.9 * em;
    }
    if left == area.left { 0.0 } else { middle - area.top + 0.8 * em }
}
