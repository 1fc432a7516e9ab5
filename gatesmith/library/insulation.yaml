# Insulation tables. A row holds for inputs up to its key; distances are in mm.
#
# The standards themselves were not read. The figures come from these public transcriptions:
# - KiCad's calculator, pcb_calculator/calculator_panels/iec60664.cpp (after IEC 60664-1:2020) and
#   panel_electrical_spacing_ipc2221.cpp, commit 0b2d4d48: every table.
# - florinadrian-moraru/Creepage-Checker, creepage_checker.py: a second copy of table F.5. The two differ in one
#   cell (80 V, PD3, group II: 1.9 and 2.0), where the larger is kept.
# - Texas Instruments, AMC1411-Q1 datasheet: the step from 6 kV to 8 kV, and 8 mm, for reinforced insulation.
format: 1

impulse:
  title: IEC 60664-1 table F.1
  key: [system voltage, V]
  columns: [OVC I, OVC II, OVC III, OVC IV]
  rows:
    50: [330, 500, 800, 1500]
    100: [500, 800, 1500, 2500]
    150: [800, 1500, 2500, 4000]
    300: [1500, 2500, 4000, 6000]
    600: [2500, 4000, 6000, 8000]
    1000: [4000, 6000, 8000, 12000]
    1250: [4000, 6000, 8000, 12000]
    1500: [6000, 8000, 10000, 15000]

impulse_clearance:
  title: IEC 60664-1 table F.2
  key: [impulse voltage, V]
  columns: [PD1, PD2, PD3]
  rows:
    330: [0.01, 0.2, 0.8]
    400: [0.02, 0.2, 0.8]
    500: [0.04, 0.2, 0.8]
    600: [0.06, 0.2, 0.8]
    800: [0.1, 0.2, 0.8]
    1000: [0.15, 0.2, 0.8]
    1200: [0.25, 0.25, 0.8]
    1500: [0.5, 0.5, 0.8]
    2000: [1, 1, 1]
    2500: [1.5, 1.5, 1.5]
    3000: [2, 2, 2]
    4000: [3, 3, 3]
    5000: [4, 4, 4]
    6000: [5.5, 5.5, 5.5]
    8000: [8, 8, 8]
    10000: [11, 11, 11]
    12000: [14, 14, 14]
    15000: [18, 18, 18]

peak_clearance:
  title: IEC 60664-1 table F.8
  key: [peak voltage, V]
  columns: [inhomogeneous field]
  rows:
    330: [0.01]
    400: [0.02]
    500: [0.04]
    600: [0.06]
    800: [0.13]
    1000: [0.26]
    1200: [0.42]
    1500: [0.76]
    2000: [1.27]
    2500: [1.8]
    3000: [2.4]
    4000: [3.8]
    5000: [5.7]
    6000: [7.9]
    8000: [11]
    10000: [15.2]
    12000: [19]
    15000: [25]

altitude:
  title: IEC 60664-1 table A.2
  key: [altitude, m]
  columns: [factor]
  rows:
    2000: [1]
    3000: [1.14]
    4000: [1.29]
    5000: [1.48]
    6000: [1.7]
    7000: [1.95]
    8000: [2.25]
    9000: [2.62]
    10000: [3.02]
    15000: [6.67]
    20000: [14.5]

creepage:
  title: IEC 60664-1 table F.5
  key: [working voltage, V]
  columns: [printed wiring PD1, printed wiring PD2, PD1, PD2 group I, PD2 group II, PD2 group III,
            PD3 group I, PD3 group II, PD3 group III]
  rows:
    50: [0.025, 0.04, 0.18, 0.6, 0.85, 1.2, 1.5, 1.7, 1.9]
    63: [0.04, 0.063, 0.2, 0.63, 0.9, 1.25, 1.6, 1.8, 2]
    80: [0.063, 0.1, 0.22, 0.67, 0.95, 1.3, 1.7, 2, 2.1]
    100: [0.1, 0.16, 0.25, 0.71, 1, 1.4, 1.8, 2, 2.2]
    125: [0.16, 0.25, 0.28, 0.75, 1.05, 1.5, 1.9, 2.1, 2.4]
    160: [0.25, 0.4, 0.32, 0.8, 1.1, 1.6, 2, 2.2, 2.5]
    200: [0.4, 0.63, 0.42, 1, 1.4, 2, 2.5, 2.8, 3.2]
    250: [0.56, 1, 0.56, 1.25, 1.8, 2.5, 3.2, 3.6, 4]
    320: [0.75, 1.6, 0.75, 1.6, 2.2, 3.2, 4, 4.5, 5]
    400: [1, 2, 1, 2, 2.8, 4, 5, 5.6, 6.3]
    500: [1.3, 2.5, 1.3, 2.5, 3.6, 5, 6.3, 7.1, 8]
    630: [1.8, 3.2, 1.8, 3.2, 4.5, 6.3, 8, 9, 10]
    800: [2.4, 4, 2.4, 4, 5.6, 8, 10, 11, 12.5]
    1000: [3.2, 5, 3.2, 5, 7.1, 10, 12.5, 14, 16]
    1250: [null, null, 4.2, 6.3, 9, 12.5, 16, 18, 20]
    1600: [null, null, 5.6, 8, 11, 16, 20, 22, 25]

groove:
  title: IEC 60664-1 least groove width
  key: [pollution degree, ""]
  columns: [width]
  rows:
    1: [0.25]
    2: [1.0]
    3: [1.5]

conductor_spacing:
  title: IPC-2221 table 6-1
  key: [peak voltage, V]
  columns: [B1, B2, B3]  # Inner layers; uncoated outer ones up to 3050 m; the same above it.
  rows:
    15: [0.05, 0.1, 0.1]
    30: [0.05, 0.1, 0.1]
    50: [0.1, 0.6, 0.6]
    100: [0.1, 0.6, 1.5]
    150: [0.2, 0.6, 3.2]
    170: [0.2, 1.25, 3.2]
    250: [0.2, 1.25, 6.4]
    300: [0.2, 1.25, 12.5]
    500: [0.25, 2.5, 12.5]
  per_unit_beyond: [0.0025, 0.005, 0.025]
