"""A tender among several offers, under price risk, held to the exact solver."""

import itertools
import tomllib

import numpy as np
import pytest

import solver
from solver import cli
from solver.analysis.sensitivity import yearly_cost
from solver.analysis.tender.appraisal import Years, expected_cost, outcome
from solver.analysis.tender.break_even import break_even_prices
from solver.analysis.tender.offers import Offers
from solver.analysis.tender.search import Search
from solver.model.price_levels import at_level
from solver.scenario.contract import Contract
from solver.scenario.files import scenario_toml
from solver.scenario.parsing import changed

BALTPOOL = {"flex": 0.2, "penalty": 0.2}


@pytest.fixture(scope="module")
def plant(thesis):
    """One fuel, so that a fine grid is quick to solve."""
    fuel = {"name": "Chips", "price": 150, "price_slope": 2, "loss_per_month": 0.02}
    return changed(thesis, {("fuels",): [fuel], ("grid_step_mwh",): 1000})


def offered(plant, *contracts, **fields):
    return plant.but(fuels=(plant.fuels[0].with_contracts(contracts),), **fields)


def test_marginal_worths_are_what_solving_again_gives(plant):
    stops = {"start_probability": 0.05, "mean_weeks": 2, "max_order_mwh": 0}
    signed = offered(
        changed(plant, {("tight_market",): stops}),
        Contract(mwh=(9000, 3000, 2000, 6000), price=165, **BALTPOOL),
        Contract(mwh=2000, price=190, flex=0.5, penalty=0.5),
    )
    offers, years = Offers(signed), Years(signed, 500)
    (value,) = years.marginal_values()
    by_formula = [years.chances @ value.cost_of_more(offer.terms) for offer in offers.listed]

    def cost_with(change):
        return yearly_cost(offers.signed(offers.volumes_today() + change))

    moves = 1000 * np.eye(8).reshape(8, 2, 4)
    by_solving = [(cost_with(move) - cost_with(-move)) / 2000 for move in moves]
    assert np.ptp(by_solving) > 300
    # That is 3 SEK for each MWh of a quarter's 13 weeks.
    assert np.ravel(by_formula) == pytest.approx(by_solving, abs=39)


def test_limits_are_kept_and_no_allowed_neighbour_is_cheaper(plant):
    fixed = Contract(mwh=1000, price=200, is_fixed=True)
    scenario = offered(
        plant,
        Contract(price=150, most_mwh=100_000, **BALTPOOL),
        Contract(price=168, least_mwh=300_000, **BALTPOOL),
        Contract(price=185, least_mwh=400_000),
        fixed,
        Contract(supplier="No price"),
    )
    best = Search(scenario).cheapest()
    offers = Offers(best.scenario)
    volumes = offers.volumes_today()
    cheap, large, dear = offers.yearly(volumes)
    assert (cheap, dear) == (pytest.approx(100_000), 0)
    assert large > 300_000 - 0.01
    assert best.scenario.fuels[0].contracts[-2:] == (fixed, Contract(supplier="No price"))
    assert best.cost == yearly_cost(best.scenario)

    units = [*np.eye(12).reshape(12, 3, 4), np.zeros((3, 4))]
    moved = [volumes + 1000 * (more - less) for more, less in itertools.permutations(units, 2)]
    without_one = [volumes * (1 - kept[:, None]) for kept in np.eye(3)]
    allowed = [plan for plan in moved + without_one if plan.min() >= 0 and offers.allows(plan)]
    assert len(allowed) > 20
    assert min(yearly_cost(offers.signed(plan)) for plan in allowed) >= best.cost * (1 - 1e-9)


def test_volumes_outside_the_limits_are_not_kept_even_if_they_are_cheaper(plant):
    best = Search(offered(plant, Contract(mwh=5000, price=100, most_mwh=52_000))).cheapest()
    offers = Offers(best.scenario)
    assert offers.yearly(offers.volumes_today()) == pytest.approx([52_000])
    assert best.saving < 0


@pytest.mark.parametrize("least_mwh", [0, 200_000])
def test_an_offer_is_signed_just_below_its_break_even_price_and_not_above(plant, least_mwh):
    def at(price):
        return offered(plant, Contract(price=price, least_mwh=least_mwh, **BALTPOOL))

    (price,) = break_even_prices(at(400))
    assert Search(at(0.98 * price)).cheapest().scenario.fuels[0].has_contract
    assert not Search(at(1.03 * price)).cheapest().scenario.fuels[0].has_contract


def test_a_bad_year_and_the_prices_part_follow_from_the_levels(plant):
    # In certain weather the dearest 5 % of years are those at the highest level.
    certain = changed(plant, {("temperature", "probabilities"): [1], ("spot_price_spread",): 0.2})
    result = outcome(certain)
    assert result.worst == pytest.approx(yearly_cost(at_level(certain, 1 + 0.2 * 3**0.5)))
    assert (result.expected, result.due_to_prices) == pytest.approx((expected_cost(certain), 1))
    assert outcome(plant).due_to_prices == 0


def test_safer_plans_sign_for_more_and_the_command_prints_them(plant, tmp_path, capsys):
    offer = Contract(supplier="North", price=185, **BALTPOOL)
    # Certain weather is several times quicker to simulate.
    certain = changed(plant, {("temperature", "probabilities"): [1]})
    scenario = offered(certain, offer, spot_price_spread=0.2, grid_step_mwh=6000)
    search = Search(scenario)
    plans, outcomes = zip(*search.frontier(search.cheapest().scenario), strict=True)
    shares, expected, worst, _ = np.array(outcomes).T
    assert len(plans) >= 2
    assert expected == pytest.approx([expected_cost(plan) for plan in plans])
    assert (np.diff(expected) > 0).all()
    assert (np.diff(worst) < 0).all()
    assert shares[-1] > shares[0]

    path = tmp_path / "tender.toml"
    path.write_text(scenario_toml(scenario))
    assert cli.run(["contracts", str(path), "--plan", "safest"]) == 0
    printed = capsys.readouterr()
    assert solver.parse_scenario(tomllib.loads(printed.out)) == plans[-1]
    assert "uncertain by 20 %" in printed.err


@pytest.mark.parametrize(
    ("terms", "words"),
    [
        (Contract(supplier="North", price=1, least_mwh=2, most_mwh=1), "Chips, North: the least"),
        (Contract(price=150, is_fixed=True), "Every contract is fixed"),
    ],
)
def test_a_tender_that_makes_no_sense_is_refused(plant, terms, words):
    with pytest.raises(solver.InputError, match=words):
        Search(offered(plant, terms))
