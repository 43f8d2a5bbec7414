from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mcs import InputError
from mcs.spectra import Adduct, Formula, decompose

# From the NIST table of atomic masses, to keep the oracle apart from our own source of them.
MASSES = {"C": 12.0, "H": 1.00782503223, "N": 14.00307400443, "O": 15.99491461957}
MASSES |= {"S": 31.9720711744, "Cl": 34.968852682}
EXCESS_VALENCE = {"C": 2, "H": -1, "N": 1, "O": 0, "S": 0, "Cl": -1}


def naive_decompositions(mass, ppm, bounds):
    heavy = [symbol for symbol in bounds if symbol != "H"]
    for counts in product(*(range(bounds[s][0], bounds[s][1] + 1) for s in heavy)):
        atoms = dict(zip(heavy, counts, strict=True))
        rest = mass - sum(MASSES[symbol] * n for symbol, n in atoms.items())
        atoms["H"] = round(rest / MASSES["H"])
        fits = atoms["H"] >= 0 and abs(rest - atoms["H"] * MASSES["H"]) <= mass * ppm * 1e-6
        if fits and 1 + sum(EXCESS_VALENCE[s] * n for s, n in atoms.items()) / 2 >= -0.5:
            yield str(Formula(atoms))


@given(st.integers(12, 160), st.floats(-0.05, 0.2), st.integers(50, 500), st.integers(0, 1))
def test_decomposition_equals_naive_enumeration(whole, fraction, ppm, chlorine):
    bounds = {"C": (0, 13), "H": (0, 99), "N": (0, 11), "O": (0, 3), "S": (0, 4)}
    bounds["Cl"] = chlorine, 2
    found = decompose(whole + fraction, ppm=ppm, elements=f"CHNO[3]SCl[{chlorine}-2]")
    assert sorted(map(str, found)) == sorted(naive_decompositions(whole + fraction, ppm, bounds))


def test_phosphorus_is_bounded_unless_asked_for():
    phytic_acid = Formula("C6H18O24P6")
    assert phytic_acid not in decompose(phytic_acid.mass, ppm=1)
    assert phytic_acid in decompose(phytic_acid.mass, ppm=1, elements="CHOP[6]")


@pytest.mark.parametrize("elements", ["", "CHXx", "C[5-2]", "CH[", "CHNOPSFClBrISiSeB[99]"])
def test_bad_or_hopeless_alphabets_are_refused(elements):
    with pytest.raises(InputError):
        decompose(2900, ppm=500, elements=elements)


@pytest.mark.parametrize(
    ("text", "hill"),
    [
        ("CH3(CH2)2OH", "C3H8O"),
        ("NH3", "H3N"),
        ("c8h10n4o2", "C8H10N4O2"),
        ("C₆H₅Cl", "C6H5Cl"),
        ("[C5H14NO]+", "C5H14NO"),
        ("BrCCl3", "CBrCl3"),
    ],
)
def test_formulas_print_in_hill_order(text, hill):
    assert str(Formula(text)) == hill


@pytest.mark.parametrize(
    ("adduct", "shift"),
    [
        ("[M+H]+", 1.007276),
        ("[M-H]-", -1.007276),
        ("[M]+", -0.000549),
        ("[M+Na]+", 22.989221),
        ("[M+K]+", 38.963158),
        ("[M+NH4]+", 18.033826),
        ("[M+Cl]-", 34.969401),
        ("[M+H-H2O]+", -17.003288),
        ("[M+FA-H]-", 44.998203),
        ("M-H", -1.007276),
    ],
)
def test_adducts_shift_the_mass(adduct, shift):
    glucose = Formula("C6H12O6")
    assert Adduct.parse(adduct).mz(glucose) == pytest.approx(180.063388 + shift, abs=2e-6)
