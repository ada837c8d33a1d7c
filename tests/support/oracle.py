"""An exhaustive solver: every burn and order is tried for every stock.

It follows docs/model.md line by line, and must share no equation with the product: it imports
nothing from `solver`, and reads only a scenario's fields. Weeks and temperature classes count from
1, as on that page. Stocks, decisions and demands are in grid steps.
"""

import copy
import itertools
import math
from collections import defaultdict
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd

# A demand this near to a whole step, or an anomaly this near to zero, is off by rounding only.
ROUNDING = 1e-9
# This makes an anomaly midway between two classes belong to the warmer.
NUDGE_CELSIUS = 1e-12
# The rest are shares of a cost. The first is ten times stricter than the product's.
CONVERGED = 1e-13
TIE = 1e-11
CANCELLATION = 1e-14


class Node(NamedTuple):
    """What is seen of the market and the weather at the start of a week."""

    market: str
    temperature_class: int
    demand: int


class Decisions(NamedTuple):
    """Every feasible decision at every stock, by entering stock and then by the tie rule."""

    entering: np.ndarray  # (decision,) an index into the stocks
    burn: np.ndarray  # (decision, fuel)
    order: np.ndarray  # (decision, fuel)
    leaving: np.ndarray  # (decision,) an index into the stocks


def in_week(schedule, week):
    if schedule is None:
        return math.inf
    if isinstance(schedule, tuple):
        return schedule[math.floor((week - 0.5) * len(schedule) / 52)]
    return schedule


def normal_weights(deviations, variance):
    density = np.exp(-(deviations**2) / 2 / variance)
    return density / density.sum(axis=0)


def skewed(z, skew):
    return z + skew * np.hypot(1, z)


@cache
def skewed_mean_and_deviation(skew):
    z = np.linspace(-12, 12, 2401)
    values = skewed(z, skew)
    weights = normal_weights(z, 1)
    mean = weights @ values
    return mean, (weights @ (values - mean) ** 2) ** 0.5


def order_cap(scenario, fuel, week, market="normal"):
    cap = in_week(fuel.max_order_mwh, week)
    if market == "tight":
        cap = min(cap, in_week(scenario.tight_market.max_order_mwh, week))
    return cap


def bands(fuel, week, cap):
    """List each contract's (price, penalty, low, high)."""
    first = (fuel.contract_mwh, fuel.contract_price, fuel.contract_flex, fuel.contract_penalty)
    further = [(terms.mwh, terms.price, terms.flex, terms.penalty) for terms in fuel.contracts]
    found = [
        (
            in_week(price, week),
            penalty,
            min((1 - flex) * in_week(mwh, week), cap),
            min((1 + flex) * in_week(mwh, week), cap),
        )
        for mwh, price, flex, penalty in (first, *further)
    ]
    together = sum(low for _, _, low, _ in found)
    cut = cap / together if together > cap else 1
    return tuple((price, penalty, cut * low, high) for price, penalty, low, high in found if high)


def cheapest_split(fuel, week, cap, factor, price, order):
    """Return the least cost of an order of so many MWh, over all splits into call-offs and spot."""
    spot = (factor, price, fuel.price_slope, fuel.price_exponent)
    return search_call_offs(order, bands(fuel, week, cap), spot)


@cache
def search_call_offs(order, contracts, spot):
    """Search one contract's call-off, with each of the others at nothing or an edge of its band.

    A contract's cost is linear between those, so some cheapest split has only one that is not.
    """
    least = np.inf if contracts else search_one_call_off(order, (0, 0, 0, 0), spot)
    for place, searched in enumerate(contracts):
        others = contracts[:place] + contracts[place + 1 :]
        for call_offs in itertools.product(*({0, low, high} for _, _, low, high in others)):
            rest = order - sum(call_offs)
            if rest >= 0:
                paid = sum(map(contract_cost, others, call_offs))
                least = min(least, paid + search_one_call_off(rest, searched, spot))
    return least


def contract_cost(contract, call_off):
    price, penalty, low, _ = contract
    return price * (call_off + penalty * np.maximum(0, low - call_off))


@cache
def search_one_call_off(order, contract, spot):
    """Close in on the cheapest call-off with ever finer grids, and try the kinks exactly."""
    factor, price, slope, exponent = spot
    _, _, low, high = contract
    most = min(order, high)

    def cost(call_off):
        bought = order - call_off
        spot_price = factor * (price + slope * (bought / 1000) ** exponent)
        return contract_cost(contract, call_off) + bought * spot_price

    if most == 0:
        return cost(np.zeros(1))[0]
    left, right = 0, most
    for _ in range(5):
        tried = np.linspace(left, right, 101)
        best = cost(tried).argmin()
        left, right = tried[max(0, best - 1)], tried[min(100, best + 1)]
    return cost(np.array([0, min(low, most), most, (left + right) / 2])).min()


class Weather:
    """Each week's distribution of (temperature class, demand)."""

    def __init__(self, scenario):
        self.climate = scenario.temperature
        self.line = scenario.demand
        self.step = scenario.grid_step_mwh
        self.classes = np.arange(len(self.climate.probabilities)) + 1

    def anomaly(self, week, temperature_class):
        middle = (len(self.classes) + 1) / 2
        return in_week(self.climate.class_width_c, week) * (temperature_class - middle)

    def demand(self, week, anomaly, factor=1):
        climate, line = self.climate, self.line
        season = climate.amplitude_c * math.sin(2 * math.pi * (week / 52 + climate.phase))
        temperature = climate.mean_c + season + in_week(climate.offset_c, week) + anomaly
        mwh = max(line.base_load_mwh, line.at_zero_c_mwh - line.per_degree_mwh * temperature)
        return max(0, mwh * factor - in_week(line.other_heat_mwh, week)) / self.step

    def class_demand(self, week, temperature_class):
        steps = self.demand(week, self.anomaly(week, temperature_class))
        return math.floor(steps + 0.5 + ROUNDING)

    def distribution(self, week):
        """Map each (class, demand) to its probabilities, by the class of the week before."""
        return self.smooth(week) if self.climate.model == "smooth" else self.in_classes(week)

    def in_classes(self, week):
        persistence = self.climate.persistence
        distribution = {}
        for k, probability in enumerate(self.climate.probabilities, 1):
            stays = persistence * (self.classes == k)
            drawn_afresh = (1 - persistence) * probability / sum(self.climate.probabilities)
            distribution[k, self.class_demand(week, k)] = stays + drawn_afresh
        return distribution

    def smooth(self, week):
        outcomes = self.smooth_outcomes(week)
        lowest, ranges = {}, 0
        for k, of_class in outcomes.items():
            demands = [demand for demand, _ in of_class]
            lowest[k] = math.floor(min(demands) + ROUNDING)
            ranges += math.ceil(max(demands) - ROUNDING) - lowest[k]
        stride = max(1, math.ceil(ranges / 25))
        distribution = defaultdict(float)
        for k, of_class in outcomes.items():
            for demand, probabilities in of_class:
                over = (demand - lowest[k]) % stride
                below = round(demand - over)
                distribution[k, below] += probabilities * (1 - over / stride)
                distribution[k, below + stride] += probabilities * over / stride
        return distribution

    def smooth_outcomes(self, week):
        """List each class's demands, not rounded, with their probabilities by the class before."""
        persistence, scatter = self.climate.persistence, self.line.scatter
        week_before = (week - 2) % 52 + 1
        z_before = self.standardised(week_before, self.anomaly(week_before, self.classes))
        z = np.linspace(-4.5, 3.5, 81)
        z_weights = normal_weights(z[:, None] - persistence * z_before, 1 - persistence**2)
        deviations = np.linspace(-3, 3, 13) if scatter else np.zeros(1)
        deviation_weights = normal_weights(deviations, 1)
        outcomes = defaultdict(list)
        for anomaly, z_weight in zip(self.smooth_anomaly(week, z), z_weights, strict=True):
            k = self.nearest_class(week, anomaly)
            for deviation, weight in zip(deviations, deviation_weights, strict=True):
                demand = self.demand(week, anomaly, factor=max(0, 1 + scatter * deviation))
                outcomes[k].append((demand, z_weight * weight))
        return outcomes

    def nearest_class(self, week, anomaly):
        if not in_week(self.climate.class_width_c, week):
            return self.classes[len(self.classes) // 2]
        distances = np.abs(self.anomaly(week, self.classes) - anomaly - NUDGE_CELSIUS)
        return self.classes[distances.argmin()]

    def smooth_anomaly(self, week, z):
        anomalies = self.anomaly(week, self.classes)
        mean = np.average(anomalies, weights=self.climate.probabilities)
        deviation = np.average((anomalies - mean) ** 2, weights=self.climate.probabilities) ** 0.5
        skew = in_week(self.climate.skew, week)
        skewed_mean, skewed_deviation = skewed_mean_and_deviation(skew)
        return mean + deviation * (skewed(z, skew) - skewed_mean) / skewed_deviation

    def standardised(self, week, anomalies):
        """Invert `smooth_anomaly` by bisection. Weather that is certain has z = 0."""
        if np.ptp(self.smooth_anomaly(week, np.array([0, 1]))) < ROUNDING:
            return np.zeros(len(anomalies))
        low = np.full(len(anomalies), -50.0)
        high = np.full(len(anomalies), 50.0)
        for _ in range(60):
            middle = (low + high) / 2
            is_below = self.smooth_anomaly(week, middle) < anomalies
            low = np.where(is_below, middle, low)
            high = np.where(is_below, high, middle)
        return low


class Oracle:
    """A solved scenario. A *state* is a market with a temperature class."""

    def __init__(self, scenario):
        self.scenario = scenario
        self.step = scenario.grid_step_mwh
        self.weather = Weather(scenario)
        self.markets = ["normal", "tight"] if scenario.tight_market else ["normal"]
        self.states = list(itertools.product(self.markets, self.weather.classes))
        self.stocks = np.array(self.feasible_stocks())
        self.losses = np.array([self.after_losses(stock) for stock in self.stocks])
        self.decisions = self.all_decisions()
        self.first_decision = np.searchsorted(self.decisions.entering, range(len(self.stocks)))
        self.total_burn = self.decisions.burn.sum(axis=1)
        self.cached_wood_costs = cache(self.wood_costs)
        self.cached_can_burn = cache(self.can_burn)
        self.transitions = {week: self.transitions_into(week) for week in range(1, 53)}
        self.cost_to_go = self.solve()
        self.largest_cost = np.abs(self.cost_to_go[0]).max()

    def feasible_stocks(self):
        fuels = self.scenario.fuels
        yard = self.scenario.yard_capacity_mwh
        limits = [yard if fuel.max_stock_mwh is None else fuel.max_stock_mwh for fuel in fuels]
        in_yard = [not fuel.at_terminal for fuel in fuels]
        candidates = itertools.product(*(range(int(limit // self.step) + 1) for limit in limits))
        return [stock for stock in candidates if np.dot(stock, in_yard) * self.step <= yard]

    def after_losses(self, stock):
        """Return each grid stock's multilinear weight in what is left of a stock a week later."""
        left = stock * [(1 - fuel.loss_per_month) ** (12 / 52) for fuel in self.scenario.fuels]
        return np.maximum(0, 1 - np.abs(self.stocks - left)).prod(axis=1)

    def all_decisions(self):
        rows = []
        for entering, stock in enumerate(self.stocks):
            for burn in itertools.product(*(range(level + 1) for level in stock)):
                for leaving, target in enumerate(self.stocks):
                    order = target - (stock - burn)
                    if order.min() >= 0:
                        rows.append(Decisions(entering, burn, tuple(order), leaving))
        rows.sort(key=lambda row: (row.entering, -sum(row.burn), row.burn, row.order))
        return Decisions(*map(np.array, zip(*rows, strict=True)))

    def market_probability(self, before, market):
        tight = self.scenario.tight_market
        if not tight:
            return 1
        switch = tight.start_probability if before == "normal" else 1 / tight.mean_weeks
        return 1 - switch if before == market else switch

    def transitions_into(self, week):
        """Map each possible node to its probabilities, by the state of the week before."""
        transitions = {}
        for (k, demand), by_class_before in self.weather.distribution(week).items():
            if not by_class_before.any():
                continue
            for market in self.markets:
                transitions[Node(market, k, demand)] = [
                    self.market_probability(market_before, market) * by_class_before[k_before - 1]
                    for market_before, k_before in self.states
                ]
        return transitions

    def order_costs(self, week, market, temperature_class, fuel, orders):
        """Return the cost of each of some orders of a fuel; infinite above the cap."""
        cap = order_cap(self.scenario, fuel, week, market)
        factor = self.scenario.tight_market.price_factor if market == "tight" else 1
        degrees_below_normal = max(0, -self.weather.anomaly(week, temperature_class))
        price = in_week(fuel.price, week) + fuel.cold_premium * degrees_below_normal
        amounts = np.arange(orders.max() + 1) * self.step
        costs = [cheapest_split(fuel, week, cap, factor, price, mwh) for mwh in amounts]
        return np.where(amounts <= cap, costs, np.inf)[orders]

    def wood_costs(self, week, market, temperature_class):
        """Return each decision's cost without the reserve fuel; infinite above an order's cap."""
        scenario, decisions = self.scenario, self.decisions
        burned_mwh = decisions.burn * self.step
        held_mwh = self.stocks[decisions.leaving] * self.step
        cost = np.zeros(len(held_mwh))
        for index, fuel in enumerate(scenario.fuels):
            orders = decisions.order[:, index]
            cost += self.order_costs(week, market, temperature_class, fuel, orders)
            cost += fuel.handling_cost * burned_mwh[:, index]
            cost += fuel.storage_cost * held_mwh[:, index]
        if safety := scenario.safety_stock:
            shortfall = in_week(safety.level_mwh, week) - held_mwh.sum(axis=1)
            cost += safety.penalty * np.maximum(0, shortfall)
        return cost

    def can_burn(self, most):
        """Tell which decisions keep to this many steps of wood, and to each fuel's share of it."""
        caps = [math.floor(fuel.max_share * most + ROUNDING) for fuel in self.scenario.fuels]
        return (self.total_burn <= most) & (self.decisions.burn <= caps).all(axis=1)

    def decision_values(self, week, cost_to_go, node):
        """Return the right side of the Bellman equation for every decision."""
        reserve_mwh = (node.demand - self.total_burn) * self.step
        reserve_cost = reserve_mwh * in_week(self.scenario.reserve.price, week)
        cost = self.cached_wood_costs(week, node.market, node.temperature_class)
        boiler_limit = np.floor(
            in_week(self.scenario.demand.boiler_max_mwh, week) / self.step + 0.5
        )
        is_allowed = self.cached_can_burn(min(node.demand, boiler_limit))
        cost = np.where(is_allowed, cost + reserve_cost, np.inf)
        state = self.states.index((node.market, node.temperature_class))
        by_leaving_stock = self.losses @ cost_to_go[state]
        discount = math.exp(-self.scenario.interest_rate * week / 52)
        return cost * discount + by_leaving_stock[self.decisions.leaving]

    def least_values(self, week, cost_to_go, node):
        """Return the least of `decision_values` for each entering stock."""
        return np.minimum.reduceat(
            self.decision_values(week, cost_to_go, node), self.first_decision
        )

    def backed_up(self, week, cost_to_go):
        """Return the expected cost from a week on, by (the state before it, stock)."""
        return sum(
            np.outer(probabilities, self.least_values(week, cost_to_go, node))
            for node, probabilities in self.transitions[week].items()
        )

    def on_terms(self, scenario):
        """Return an oracle for `backed_up` with other prices or limits on burning and ordering."""
        other = copy.copy(self)
        other.scenario = scenario
        other.cached_wood_costs = other.wood_costs
        return other

    def solve(self):
        """Map each week from 0 to 52 to the expected cost after it, by (state, stock)."""
        cost_to_go = {52: np.zeros((len(self.states), len(self.stocks)))}
        while True:
            for week in range(52, 0, -1):
                cost_to_go[week - 1] = self.backed_up(week, cost_to_go[week])
            first = cost_to_go[0]
            terminal = math.exp(-self.scenario.interest_rate) * (first - first[:, :1])
            change = np.abs(terminal - cost_to_go[52]).max()
            if self.scenario.year_end == "worthless" or change <= CONVERGED * np.abs(first).max():
                return cost_to_go
            cost_to_go[52] = terminal

    def table(self, week):
        """Return what `Solution.table` should."""
        nodes = [Node(market, k, self.weather.class_demand(week, k)) for market, k in self.states]
        least = {node: self.least_values(week, self.cost_to_go[week], node) for node in nodes}
        largest = np.abs(list(least.values())).max()
        rows = []
        for node in nodes:
            values = self.decision_values(week, self.cost_to_go[week], node)
            for stock, cost in enumerate(least[node]):
                tolerance = TIE * abs(cost) + CANCELLATION * largest
                ties = (self.decisions.entering == stock) & (values <= cost + tolerance)
                chosen = np.argmax(ties)
                rows.append(
                    {
                        "week": week,
                        "market": node.market,
                        "temperature_class": node.temperature_class,
                        **self.columns("stock", self.stocks[stock]),
                        "expected_cost": cost,
                        **self.columns("order", self.decisions.order[chosen]),
                        **self.columns("burn", self.decisions.burn[chosen]),
                        "reserve": (node.demand - self.total_burn[chosen]) * self.step,
                    }
                )
        return pd.DataFrame(rows)

    def columns(self, name, levels):
        return {f"{name}_{fuel}": level * self.step for fuel, level in enumerate(levels, 1)}
