# People watch a robot arm reach for one of 8 targets. Can the target, and the path, be read from their slow EEG?
# The counts of repeats are low, so that it runs quickly; leave them out for the published ones.
format: 1
recordings: "{subject}_{kind}_{run}.xdf"
join: [kind, run]
steps:
  # The arm is a stream of its own, at 60 Hz.
  - merge-stream: {from: Robot, channels: [x, y]}
  - filter: {highpass: 0.2 Hz, order: 1, channels: [eeg, eog]}
  - filter: {stop: [49 Hz, 51 Hz], order: 2, channels: [eeg, eog]}
  - bad-channels
  - interpolate
  # Both corrections learn from the eye run.
  - sgeyesub: {name: eyes, horizontal: [EOGR, EOGL], vertical: [EOGU, EOGD], fit: {kind: eye}}
  - hear: {name: pops, events: [1], fit: {kind: eye}}
  - keep: {kind: robot}
  - channels: {drop: [eog, AF3, AFz, AF4]}
  - reference: {to: average}
  - filter: {lowpass: 40 Hz, order: 1}
  - velocity: {channels: [x, y]}
  # 1004 marks the arm's arrival; the target's code came 5.5 s before it.
  - label-events:
      events: [1004]
      cues: {E: [101], NE: [102], N: [103], NW: [104], W: [105], SW: [106], S: [107], SE: [108]}
      within: [-7 s, 0 s]
  - epochs: {events: [E, NE, N, NW, W, SW, S, SE], window: [-7 s, 2.5 s]}
  - reject: {name: trials, absolute: 100 uV, joint-probability: 5, kurtosis: 5}

  # Mu and beta power, against the 0.2 s before the sound.
  - erd:
      name: power
      baseline: [-4.7 s, -4.5 s]
      groups: {all: [], left: [NW, W, SW], right: [NE, E, SE], up: [NW, N, NE], down: [SW, S, SE]}
  - average:
      name: by-region
      where: {condition: all}
      by: [band]
      regions:
        left fronto-central: [FC3, FC1, C3]
        right fronto-central: [FC4, FC2, C4]
        left centro-parietal: [CP3, CP1]
        right centro-parietal: [CP4, CP2]
        left parieto-occipital: [P3, PO3, O1]
        right parieto-occipital: [P4, PO4, O2]
  - measure:
      name: regions
      window: [-2 s, 0 s]
      channels: [left fronto-central, right fronto-central, left centro-parietal, right centro-parietal,
                 left parieto-occipital, right parieto-occipital]

  # Decoding, from the slow signal.
  - decimate: {input: trials, rate: 10 Hz, unfiltered: [misc]}
  - window-search:
      name: search
      window: [-4 s, 2.4 s]
      repeats: 10
      chance-repeats: 3
      grid: &targets [[NW, N, NE], [W, none, E], [SW, S, SE]]
  # This window was fixed beforehand. One that the search had picked would flatter the accuracy.
  - classify: {name: target, window: &late [-1.5 s, 1.5 s], leave-out: run, permutations: 19, each-channel: true, grid: *targets}
  - classify: {name: target-by-svm, model: linear-svm, window: *late, leave-out: run, permutations: 19, grid: *targets}
  - regress:
      name: path
      window: [-4 s, 2.4 s]
      targets: [x, y, x-velocity, y-velocity]
      models: [pls, pls-svm, pls-rte, pls-ukf]
      repeats: 1
  - features: {name: samples, window: *late}
group:
  - best-windows: {name: best-windows, input: search}
  - classify: {name: pooled, input: samples, leave-out: subject, permutations: 0, grid: *targets}
  - lilliefors: {name: precision-normality, input: target, measures: [precision]}
  - anova: {name: precision-by-target, input: target, measures: [precision], within: [class], pairwise: false}
  # The published test. It takes the models as separate groups, though each met the same people; the anova allows for that.
  - kruskal-wallis: {name: models-by-rank, input: path, measures: [rmse], between: model, overrule: [independent-cases]}
  - anova: {name: models, input: path, measures: [rmse], within: [model]}
  - anova: {name: region-tests, input: regions, within: [channel]}
  - average:
      name: sides
      input: power
      where: {condition: [left, right, up, down]}
      by: [band]
      differences: {left-right: [left, right], up-down: [up, down]}
  - plot: {name: contrasts, kind: maps, where: {condition: [left-right, up-down]}, window: [-4.5 s, 1.5 s]}
