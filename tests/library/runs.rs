//! Two callers in one process.

use std::sync::Barrier;

use treeplot::{Batch, ErrorKind, Format, Options, Run};

fn write(run: &Run, trees: &str, before: impl FnOnce() + Send) -> treeplot::Result<Vec<u8>> {
    run.run(|| {
        let mut newick = Vec::new();
        before();
        Batch::parse(&[trees], false)?.write(Format::Newick, &Options::default(), &mut newick)?;
        Ok(newick)
    })
}

#[test]
fn each_run_has_its_own_progress_and_stops_alone() {
    let (runs, start) = ([1, 2, 2].map(Run::with_threads), Barrier::new(3));
    runs[2].raise();
    let results = std::thread::scope(|scope| {
        let wait = || _ = start.wait();
        let spawn = |(run, trees)| scope.spawn(move || write(run, trees, wait));
        [(&runs[0], "1..3000"), (&runs[1], "1..5000"), (&runs[2], "1..7000")]
            .map(spawn)
            .map(|thread| thread.join().unwrap())
    });
    let lines = results.map(|result| {
        result
            .map(|text| text.split(|&byte| byte == b';').count() - 1)
            .map_err(|error| error.kind())
    });
    assert_eq!(lines, [Ok(3000), Ok(5000), Err(ErrorKind::Io(std::io::ErrorKind::Interrupted))]);
    assert_eq!(runs.map(|run| run.progress().done), [3000, 5000, 0]);
}

#[test]
fn a_run_has_the_threads_that_it_was_given() {
    for most in [1, 3] {
        assert_eq!(Run::with_threads(most).run(|| Ok(rayon::current_num_threads())).unwrap(), most);
    }
}

#[test]
fn a_count_that_is_stopped_midway_gives_no_number() {
    for text in ["10^17+3", "(1, 10^15)", "(5, 10^16)"] {
        let run = Run::with_threads(2);
        let result = std::thread::scope(|scope| {
            let work = scope.spawn(|| run.run(|| text.parse::<treeplot::Tree>()?.number()));
            while run.progress().counting.is_none() && !work.is_finished() {
                std::thread::yield_now();
            }
            run.raise();
            work.join().unwrap()
        });
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Io(std::io::ErrorKind::Interrupted));
    }
}
