format: 1
recordings: "{subject}_{task}.asc"
overrides:
  - {for: {task: reflex}, moves: {shortest: 30 ms, within: [0 s, 1 s]}}
steps:
  - cue-events: {channel: LabJack, label: cue}
  - emg-onsets: {name: moves, channel: EMG1, after: [cue], within: [0 s, 7 s], label: move}
  - filter: {highpass: 0.03 Hz, lowpass: 20 Hz, order: 2}
  - resample: {rate: 64 Hz}
  - ica: {remove: [blink]}
  - epochs: {events: [move], window: [-5 s, 3 s], baseline: [-4.5 s, -3.5 s]}
  - reject: {name: trials, peak-to-peak: 120 uV}
  - vary:
      jitter:
        none: []
        woody:
          - woody: {channels: [FCz], window: [-2 s, 0.5 s], max-shift: 0.3 s, surrogates: 19}
  - average: {name: averages}
group:
  - average: {by: [task]}
  - plot: {channels: [Cz], overlay: jitter, panels: task, negative-up: true}
