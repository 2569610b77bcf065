# The trainers' Python: micromamba create -p ./torch -f bench/environment.yml
# .ci/run installs these too, without PyTorch.
channels:
  - conda-forge
dependencies:
  - python=3.12.15
  - numpy=2.5.4
  - scipy=1.18.1
  - pysoundfile=0.14.0
  - mido=1.2.10
  - pytest=9.1.1
  - pytorch-cpu=2.13.0
