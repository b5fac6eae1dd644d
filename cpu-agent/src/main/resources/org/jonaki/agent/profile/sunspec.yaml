# The models are found by discovery, and addresses count from each model's id. Of those that do the same job, the first
# that the device has is used. Labels are the official names. SunSpec gives no sign for a meter's power: check it.
format: 1
title: SunSpec inverter, storage or meter
kinds: [battery, pv, meter]
verified: dump
scan_order: 10
units: [126, 1, 71, 200]
rated_kw: 5000
no_value: {int16: 0x8000, uint16: 0xFFFF, uint32: 0xFFFFFFFF, uint64: 0xFFFFFFFFFFFFFFFF}
# A value and its scale factor come in one read, as some devices change the factor on the fly.
pacing: {longest_gap: 125, timeout: 1s}

sunspec:
  # A counter of zero has no value by the standard. All ones is what some sleeping inverters give instead.
  - models: [101, 102, 103]
    kinds: [pv, battery]
    points:
      current_a: {at: 2, type: uint16, scale_factor: A_SF, label: A}
      A_SF: {at: 6, type: int16}
      voltage_v: {at: 10, type: uint16, scale_factor: V_SF, label: PhVphA}
      V_SF: {at: 13, type: int16}
      power_w: {at: 14, type: int16, scale_factor: W_SF, label: W}
      W_SF: {at: 15, type: int16}
      frequency_hz: {at: 16, type: uint16, scale_factor: Hz_SF, label: Hz}
      Hz_SF: {at: 17, type: int16}
      reactive_var: {at: 20, type: int16, scale_factor: VAr_SF, label: VAr}
      VAr_SF: {at: 21, type: int16}
      export_wh: {at: 24, type: uint32, scale_factor: WH_SF, no_value: [0, 0xFFFFFFFF], label: WH}
      WH_SF: {at: 26, type: int16}
      status: {at: 38, type: uint16, label: St}
    state:
      - {is: stopped, if: {status: [1, 2, 8]}}
      - {is: starting, if: {status: 3}}
      - {is: running, if: {status: [4, 5]}}
      - {is: stopping, if: {status: 6}}
      - {is: fault, if: {status: 7}}

  - models: [111, 112, 113]
    kinds: [pv, battery]
    points:
      current_a: {at: 2, type: float32, label: A}
      voltage_v: {at: 16, type: float32, label: PhVphA}
      power_w: {at: 22, type: float32, label: W}
      frequency_hz: {at: 24, type: float32, label: Hz}
      reactive_var: {at: 28, type: float32, label: VAr}
      export_wh: {at: 32, type: float32, label: WH}
      status: {at: 48, type: uint16, label: St}
    state:
      - {is: stopped, if: {status: [1, 2, 8]}}
      - {is: starting, if: {status: 3}}
      - {is: running, if: {status: [4, 5]}}
      - {is: stopping, if: {status: 6}}
      - {is: fault, if: {status: 7}}

  - models: [701]
    kinds: [pv, battery]
    points:
      status: {at: 4, type: uint16, label: InvSt}
      power_w: {at: 10, type: int16, scale_factor: W_SF, label: W}
      reactive_var: {at: 12, type: int16, scale_factor: Var_SF, label: Var}
      current_a: {at: 14, type: int16, scale_factor: A_SF, label: A}
      LNV: {at: 16, type: uint16, scale_factor: V_SF}
      frequency_hz: {at: 17, type: uint32, scale_factor: Hz_SF, label: Hz}
      export_wh: {at: 19, type: uint64, scale_factor: TotWh_SF, label: TotWhInj}
      import_wh: {at: 23, type: uint64, scale_factor: TotWh_SF, label: TotWhAbs}
      voltage_v: {at: 47, type: uint16, scale_factor: V_SF, otherwise: LNV, label: VL1}
      A_SF: {at: 113, type: int16}
      V_SF: {at: 114, type: int16}
      Hz_SF: {at: 115, type: int16}
      W_SF: {at: 116, type: int16}
      Var_SF: {at: 119, type: int16}
      TotWh_SF: {at: 120, type: int16}
    state:
      - {is: stopped, if: {status: [0, 1, 7]}}
      - {is: starting, if: {status: 2}}
      - {is: running, if: {status: [3, 4]}}
      - {is: stopping, if: {status: 5}}
      - {is: fault, if: {status: 6}}

  - models: [201, 202, 203, 204]
    kinds: [meter]
    points:
      current_a: {at: 2, type: int16, scale_factor: A_SF, label: A}
      A_SF: {at: 6, type: int16}
      PhV: {at: 7, type: int16, scale_factor: V_SF}
      voltage_v: {at: 8, type: int16, scale_factor: V_SF, otherwise: PhV, label: PhVphA}
      V_SF: {at: 15, type: int16}
      frequency_hz: {at: 16, type: int16, scale_factor: Hz_SF, label: Hz}
      Hz_SF: {at: 17, type: int16}
      power_w: {at: 18, type: int16, scale_factor: W_SF, label: W}
      W_SF: {at: 22, type: int16}
      reactive_var: {at: 28, type: int16, scale_factor: VAR_SF, label: VAR}
      VAR_SF: {at: 32, type: int16}
      export_wh: {at: 38, type: uint32, scale_factor: TotWh_SF, no_value: [0, 0xFFFFFFFF], label: TotWhExp}
      import_wh: {at: 46, type: uint32, scale_factor: TotWh_SF, no_value: [0, 0xFFFFFFFF], label: TotWhImp}
      TotWh_SF: {at: 54, type: int16}

  - models: [211, 212, 213, 214]
    kinds: [meter]
    points:
      current_a: {at: 2, type: float32, label: A}
      PhV: {at: 10, type: float32}
      voltage_v: {at: 12, type: float32, otherwise: PhV, label: PhVphA}
      frequency_hz: {at: 26, type: float32, label: Hz}
      power_w: {at: 28, type: float32, label: W}
      reactive_var: {at: 44, type: float32, label: VAR}
      export_wh: {at: 60, type: float32, label: TotWhExp}
      import_wh: {at: 68, type: float32, label: TotWhImp}

  # At 0 % some inverters go to standby. The limit is lifted by raising it, because SMA keeps the switch in flash.
  - models: [123]
    kinds: [pv]
    points:
      WMaxLimPct: {at: 5, type: uint16, scale_factor: WMaxLimPct_SF}
      WMaxLimPct_RvrtTms: {at: 7, type: uint16}
      WMaxLim_Ena: {at: 9, type: uint16}
      WMaxLimPct_SF: {at: 23, type: int16}
    actions:
      limit:
        - {set: WMaxLimPct_RvrtTms, to: 60, stored: true}
        - {set: WMaxLimPct, to: percent, least: 1}
        - {set: WMaxLim_Ena, to: 1, stored: true}
      lift:
        - {set: WMaxLimPct, to: 100, if: {WMaxLim_Ena: 1}}

  - models: [704]
    kinds: [pv]
    points:
      WMaxLimPctEna: {at: 14, type: uint16}
      WMaxLimPct: {at: 15, type: uint16, scale_factor: WMaxLimPct_SF}
      WMaxLimPctEnaRvrt: {at: 17, type: uint16}
      WMaxLimPctRvrtTms: {at: 18, type: uint32}
      WMaxLimPct_SF: {at: 54, type: int16}
    actions:
      limit:
        - {set: WMaxLimPctEnaRvrt, to: 0, stored: true}
        - {set: WMaxLimPctRvrtTms, to: 60, stored: true}
        - {set: WMaxLimPct, to: percent, least: 1}
        - {set: WMaxLimPctEna, to: 1, stored: true}
      lift:
        - {set: WMaxLimPct, to: 100, if: {WMaxLimPctEna: 1}}

  # A discharge limit below zero forces a charge.
  - models: [124]
    kinds: [battery]
    points:
      WChaMax: {at: 2, type: uint16, scale_factor: WChaMax_SF}
      StorCtl_Mod: {at: 5, type: uint16}
      soc: {at: 8, type: uint16, scale: 0.01, scale_factor: ChaState_SF, label: ChaState}
      OutWRte: {at: 12, type: int16, scale_factor: InOutWRte_SF}
      InOutWRte_RvrtTms: {at: 15, type: uint16}
      ChaGriSet: {at: 17, type: uint16}
      WChaMax_SF: {at: 18, type: int16}
      ChaState_SF: {at: 22, type: int16}
      InOutWRte_SF: {at: 25, type: int16}
    actions:
      limit:
        - {set: InOutWRte_RvrtTms, to: 60, stored: true}
        - {set: ChaGriSet, to: 1, stored: true}
        - {set: OutWRte, to: percent, of: WChaMax, least: -100}
        - {set: StorCtl_Mod, to: 2, stored: true}
      lift:
        - {set: StorCtl_Mod, to: 0, stored: true}

  # A device with no storage gives 0 % here.
  - models: [713]
    kinds: [battery]
    points:
      WHRtg: {at: 2, type: uint16, scale_factor: WH_SF}
      soc: {at: 4, type: uint16, scale: 0.01, scale_factor: Pct_SF, if: {WHRtg: {from: 1}}, label: SoC}
      WH_SF: {at: 7, type: int16}
      Pct_SF: {at: 8, type: int16}

  - models: [802]
    kinds: [battery]
    points:
      soc: {at: 11, type: uint16, scale: 0.01, scale_factor: SoC_SF, label: SoC}
      SoC_SF: {at: 56, type: int16}

samples:
  # Model 101 of a real SMA Sunny Boy by day and by night, captured by Niels Basjes (github.com/nielsbasjes/modbus-schema).
  - kind: pv
    registers: {40000: 5375 6E53 0065 0032, 40012: 0988 FFFF FFFF FFFF 0170 0001 1387 FFFE, 40026: 002E 5E85 0001, 40040: 0004, 40054: FFFF 0000}
    reads: {state: running, power_w: 3680, voltage_v: 244, frequency_hz: 49.99, export_wh: 30388530}
  - kind: pv
    registers: {40000: 5375 6E53 0065 0032, 40012: FFFF FFFF FFFF FFFF 8000 0001 FFFF FFFE, 40026: 002F 11EA 0001, 40040: FFFF, 40054: FFFF 0000}
    reads: {state: unknown, power_w: none, voltage_v: none, frequency_hz: none, export_wh: 30847780}
  # The rest are made from the definitions.
  - kind: battery
    registers:
      0: 5375 6E53 02BD 0099 0000 0001 0003
      12: FB1E
      18: 08F7 0000 C364 0000 0000 0000 AFC8 0000 0000 0000 CB20
      49: FFFF
      115: FFFF FFFF FFFD 0000
      157: 02C9 0007 03E8 0226 022B 0064 0000 0001 FFFF FFFF 0000
    reads: {state: running, power_w: -1250, voltage_v: 229.5, frequency_hz: 50.02, export_wh: 45000, import_wh: 52000, soc: 0.555}
  - kind: meter
    registers:
      50000: 5375 6E53 00D5 007C
      50014: 4367 8000
      50028: 4247 0000 C420 0000
      50062: 4496 0000
      50070: 7FC0 0000
      50128: FFFF 0000
    reads: {power_w: -640, voltage_v: 231.5, frequency_hz: 49.75, export_wh: 1200, import_wh: none}
