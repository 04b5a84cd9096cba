format: 1
recordings: "{subject}.vhdr"
steps:
  - periodic-events: {period: 3 s, label: go}
  - filter: {highpass: 0.3 Hz, lowpass: 30 Hz}
  - reference: {to: average}
  - epochs: {events: [go], window: [-1 s, 1 s], baseline: [-1 s, 0 s]}
  - reject: {peak-to-peak: 100 uV}
  - average
  - measure: {name: mean, kind: mean, channels: [Cz], window: [0 s, 500 ms]}
group:
  - average
