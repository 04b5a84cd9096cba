# The study that decodes answers during a session. No step of it may look ahead.
format: 1
live: true
# For "nasion run live.yaml" afterwards, which analyses the saved sessions.
recordings: "sessions/{session}/block-{block}.xdf"
join: block
steps:
  - optical-density: {stream: nirs, first: 5 s}
  - beer-lambert: {stream: nirs, total: false}
  - filter: {stream: nirs, highpass: 0.01 Hz, lowpass: 0.5 Hz, order: 2, phase: causal}
  - epochs: {stream: nirs, events: {"yes": [4], "no": [8]}, window: [-2 s, 10 s], baseline: [-2 s, 0 s]}
  - nirs-features: {window: [0 s, 10 s]}
  - select-and-classify: {name: answers, splits: 30, most-features: 10}
group:
  - across-sessions: {name: sessions}
