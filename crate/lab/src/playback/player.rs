//! Steps a simulation, and keeps its history.

use kansa_waves_engine::error::Result;
use kansa_waves_engine::plan::Plan;
use kansa_waves_engine::settings::Bump;
use kansa_waves_engine::simulation::Simulation;
use kansa_waves_solver::analysis::Run;
use kansa_waves_solver::space::Progress;

use super::average::Average;
use super::frame::{Frame, FrameRequest};
use super::framer::Framer;
use super::history::{History, Sample};
use super::pictures::Pictures;

pub struct Playback {
    simulation: Simulation,
    history: History,
    /// Kept only while a view asks for it.
    average: Option<Average>,
    /// Made when the first frame is asked for.
    framer: Option<Framer>,
}

impl Playback {
    /// Reuses what fits of `earlier`.
    pub fn start(plan: Plan, earlier: Option<Self>, progress: Progress<'_>) -> Result<Self> {
        let (earlier, framer) = earlier.map(|earlier| (earlier.simulation, earlier.framer)).unzip();
        // Another space's pictures must go before the new matrices come.
        let is_kept = earlier.as_ref().is_some_and(|earlier| earlier.plan().space.matches(&plan.space));
        let pictures = framer.flatten().filter(|_| is_kept).map(|framer| framer.pictures);
        let simulation = Simulation::start(plan, earlier, progress)?;
        let suiting = |run: &Run| pictures.iter().flatten().find(|own| own.space.is(&run.space)).cloned();
        let pictures: Option<Vec<_>> = simulation.now().runs.iter().map(suiting).collect();
        let mut history = History::new(&simulation);
        history.record(&simulation);
        Ok(Self { simulation, history, average: None, framer: pictures.map(Framer::new) })
    }

    pub fn simulation(&self) -> &Simulation {
        &self.simulation
    }

    pub fn steps_taken(&self) -> usize {
        self.simulation.now().step
    }

    pub fn histories(&self) -> Vec<Vec<Sample>> {
        self.history.trails.iter().map(|trail| trail.samples.clone()).collect()
    }

    pub fn advance(&mut self) -> Result<()> {
        self.simulation.advance()?;
        self.history.note_step(&self.simulation.now().runs);
        self.record();
        Ok(())
    }

    fn record(&mut self) {
        self.history.record(&self.simulation);
        if let Some(average) = &mut self.average {
            average.record(&self.simulation);
        }
    }

    /// Starts or ends the averaging that frames of this kind need.
    pub fn prepare_for(&mut self, request: &FrameRequest) {
        let average = || self.average.take().unwrap_or_else(|| Average::new(self.simulation.plan()));
        self.average = request.needs_average().then(average);
    }

    /// Goes to the last kept state that is not after `step`, unless the present one is nearer. An average
    /// needs its whole window, so it goes further back.
    pub fn jump_towards(&mut self, step: usize) {
        let now = self.steps_taken();
        let Some(average) = &mut self.average else {
            return self.history.jump_towards(step, &mut self.simulation);
        };
        if !average.reaches(now, step) || now + average.length <= step || now == 0 {
            self.history.jump_towards(step.saturating_sub(average.length), &mut self.simulation);
            average.record(&self.simulation);
        }
    }

    /// Doubles the final time.
    pub fn extend(&mut self) -> Result<()> {
        self.simulation.extend()?;
        self.history.extend(self.simulation.plan());
        Ok(())
    }

    /// As `Simulation::poke`. All that came after the present is forgotten.
    pub fn poke(&mut self, bump: Bump) -> Result<Option<Plan>> {
        let other = self.simulation.poke(bump)?;
        if other.is_none() {
            self.history.forget_from(self.steps_taken());
            self.record();
            self.framer = self.framer.take().map(|framer| Framer::new(framer.pictures));
        }
        Ok(other)
    }

    pub fn frame(&mut self, request: FrameRequest) -> Frame {
        self.prepare_for(&request);
        let framer = self.framer.get_or_insert_with(|| Framer::new(Pictures::of(&self.simulation)));
        framer.frame(&request, &self.simulation, &self.history, self.average.as_mut())
    }
}
