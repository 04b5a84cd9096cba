# A session with a simulated patient. Try it: nasion session session.yaml --speed 100
patient: simulated
study: live.yaml
questions: questions.csv
# At the bedside: devices: [lsl], and perhaps triggers: [lsl]. A strength of 0 is a silent patient.
devices:
  - patient: {strength: 2}
blocks: [training, training, feedback, open]
# With true, the questions are played from their sound files, or spoken by the system's voice.
speak: false
