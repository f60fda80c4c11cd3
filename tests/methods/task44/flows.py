"""The energy flows that the Task 44 tests share."""

HEAT = {"q_sh": 8000, "q_dhw": 2000, "q_sc_h": 3000, "q_hp_h": 7800, "q_bu_h": 200}
ELECTRICITY = {
    "e_hp": 2000,
    "e_bu": 200,
    "e_sc": 10,
    "e_sc_c": 20,
    "e_hs": 100,
    "e_hp_c": 30,
    "e_hx": 50,
    "e_cu": 90,
}
ELECTRICITY |= {
    "e_sc_h": 40,
    "e_hp_h": 35,
    "e_bu_h": 5,
    "e_dhw_prim": 20,
    "e_dhw_circ": 100,
    "e_sh": 100,
}
HEAT_PUMP = {"q_sh": 900, "q_hp_h": 1000, "e_hp": 250}


def kwh(flows, **others):
    return others | {f"{name}_kwh": value for name, value in flows.items()}
