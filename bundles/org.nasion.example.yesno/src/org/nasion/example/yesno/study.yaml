# Two simulated sessions. The patient answers in one, and in the other he does not.
# To rehearse a live session instead: nasion session session.yaml --speed 100
format: 1
recordings: {eeg: "{session}_b{block}.vhdr", nirs: "{session}_b{block}.snirf"}
join: block
steps:
  - optical-density: {stream: nirs}
  - scalp-coupling: {name: coupling, stream: nirs}
  - beer-lambert: {name: haemoglobin, stream: nirs, total: false}
  - nirs-glm: {name: responses, stream: nirs, events: {"yes": [4], "no": [8]}, duration: 10 s}
  # Causal filters cannot carry the response to feedback back into the thinking period.
  - filter: {name: filtered, stream: nirs, highpass: 0.01 Hz, lowpass: 0.5 Hz, order: 2, phase: causal}
  - epochs: {name: blood, stream: nirs, events: {"yes": [4], "no": [8]}, window: [-8 s, 10 s], baseline: [-2 s, 0 s]}
  - average: {name: courses}
  - plot: {channels: [S2_D3 hbo, S2_D3 hbr], overlay: condition, panels: channel}
  - responsiveness: {name: responded, input: blood, rest: [-8 s, -3 s], thinking: [5 s, 10 s]}
  - nirs-features: {name: from-nirs, window: [0 s, 10 s]}
  - epochs: {input: filtered, stream: eeg, events: {"yes": [4], "no": [8]}, window: [-1 s, 10 s]}
  - sleep-sign: {name: sleep}
  - eeg-features: {name: from-eeg, window: [0 s, 10 s]}
  # A smaller search than the usual one, so that the example is quick.
  - select-and-classify: {name: answers, input: [from-nirs, from-eeg], splits: 20, most-features: 10}
group:
  - across-sessions: {name: sessions, input: answers}
