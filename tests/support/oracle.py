"""An exhaustive solver: every burn and order is tried for every stock.

It follows docs/model.md line by line and shares no equation with the product.
"""

import itertools
import math
from collections import defaultdict
from functools import cache

import numpy as np
import pandas as pd


def in_week(schedule, week):
    if schedule is None:
        return math.inf
    if isinstance(schedule, tuple):
        return schedule[math.floor((week - 0.5) * len(schedule) / 52)]
    return schedule


def normal(deviations, variance):
    density = np.exp(-(deviations**2) / 2 / variance)
    return density / density.sum(axis=0)


@cache
def bent_moments(skew):
    scores = np.linspace(-12, 12, 2401)
    bent, chances = scores + skew * np.hypot(1, scores), normal(scores, 1)
    return chances @ bent, (chances @ (bent - chances @ bent) ** 2) ** 0.5


def cheapest_split(fuel, week, cap, factor, price, order):
    volume, flex = in_week(fuel.contract_mwh, week), fuel.contract_flex
    low, high = min((1 - flex) * volume, cap), min((1 + flex) * volume, cap)
    terms = in_week(fuel.contract_price, week), fuel.contract_penalty, low, min(order, high)
    return searched(*terms, factor, price, fuel.price_slope, fuel.price_exponent, order)


@cache
def searched(contract_price, penalty, low, most, factor, price, slope, exponent, order):
    """The least cost over all call-offs, by closing in on it; the kinks are tried exactly."""

    def cost(call_off):
        spot, refused = order - call_off, np.maximum(0, low - call_off)
        spot_price = factor * (price + slope * (spot / 1000) ** exponent)
        return contract_price * (call_off + penalty * refused) + spot * spot_price

    left, right = 0, most
    for _ in range(5 * (most > 0)):
        tried = np.linspace(left, right, 101)
        best = cost(tried).argmin()
        left, right = tried[max(0, best - 1)], tried[min(100, best + 1)]
    return cost(np.array([0, min(low, most), most, (left + right) / 2])).min()


class Oracle:
    def __init__(self, scenario):
        self.scenario = scenario
        self.step = scenario.grid_step_mwh
        self.stocks = np.array(self.feasible_stocks())
        self.markets = ["normal", "tight"] if scenario.tight_market else ["normal"]
        self.classes = np.arange(len(scenario.temperature.probabilities)) + 1
        self.states = list(itertools.product(self.markets, self.classes))
        self.losses = np.array([self.after_losses(stock) for stock in self.stocks])
        self.pairs = self.all_decisions()
        self.burned = self.pairs[1].sum(axis=1)
        self.costs = cache(self.weekly_costs)
        self.moves = {week: self.moves_into(week) for week in range(1, 53)}
        self.future, self.scale = self.solve()

    def feasible_stocks(self):
        fuels, yard = self.scenario.fuels, self.scenario.yard_capacity_mwh
        limits = [yard if fuel.max_stock_mwh is None else fuel.max_stock_mwh for fuel in fuels]
        return [
            stock
            for stock in itertools.product(
                *(range(int(limit // self.step) + 1) for limit in limits)
            )
            if sum(s * self.step for s, f in zip(stock, fuels, strict=True) if not f.at_terminal)
            <= yard
        ]

    def anomaly(self, week, temperature_class):
        climate = self.scenario.temperature
        middle = (len(climate.probabilities) + 1) / 2
        return in_week(climate.class_width_c, week) * (temperature_class - middle)

    def demand(self, week, anomaly, factor=1):
        climate, line = self.scenario.temperature, self.scenario.demand
        season = climate.amplitude_c * math.sin(2 * math.pi * (week / 52 + climate.phase))
        temperature = climate.mean_c + season + in_week(climate.offset_c, week) + anomaly
        mwh = max(line.base_load_mwh, line.at_zero_c_mwh - line.per_degree_mwh * temperature)
        return max(0, mwh * factor - in_week(line.other_heat_mwh, week)) / self.step

    def class_demand(self, week, temperature_class):
        return math.floor(round(self.demand(week, self.anomaly(week, temperature_class)), 9) + 0.5)

    def weather_in_classes(self, week):
        """Chances by the class of the week before, for each (class, demand)."""
        climate = self.scenario.temperature
        return {
            (k, self.class_demand(week, k)): climate.persistence * (self.classes == k)
            + (1 - climate.persistence) * chance / sum(climate.probabilities)
            for k, chance in enumerate(climate.probabilities, 1)
        }

    def smooth_anomaly(self, week, score):
        climate, anomalies = self.scenario.temperature, self.anomaly(week, self.classes)
        mean = np.average(anomalies, weights=climate.probabilities)
        deviation = np.average((anomalies - mean) ** 2, weights=climate.probabilities) ** 0.5
        skew = in_week(climate.skew, week)
        middle, spread = bent_moments(skew)
        return mean + deviation * (score + skew * np.hypot(1, score) - middle) / spread

    def score(self, week, anomaly):
        low, high = np.full((2, len(anomaly)), [[-50], [50]], float)
        if np.ptp(self.smooth_anomaly(week, np.array([0, 1]))) < 1e-9:
            return 0 * low
        for _ in range(60):
            is_below = self.smooth_anomaly(week, (low + high) / 2) < anomaly
            low, high = np.where(is_below, [(low + high) / 2, high], [low, (low + high) / 2])
        return low

    def smooth_weather(self, week):
        climate, scatter = self.scenario.temperature, self.scenario.demand.scatter
        before, scores = (week - 2) % 52 + 1, np.linspace(-4.5, 3.5, 81)
        means = climate.persistence * self.score(before, self.anomaly(before, self.classes))
        chances = normal(scores[:, None] - means, 1 - climate.persistence**2)
        deviations = np.linspace(-3, 3, 13) if scatter else np.zeros(1)
        width, outcomes = in_week(climate.class_width_c, week), defaultdict(list)
        for anomaly, chance in zip(self.smooth_anomaly(week, scores), chances, strict=True):
            nearest = np.abs(self.anomaly(week, self.classes) - anomaly - 1e-12).argmin() + 1
            outcomes[nearest if width else self.classes[len(self.classes) // 2]] += [
                (self.demand(week, anomaly, max(0, 1 + scatter * off)), chance * share)
                for off, share in zip(deviations, normal(deviations, 1), strict=True)
            ]
        ends = {
            k: (
                math.floor(min(d for d, _ in each) + 1e-9),
                math.ceil(max(d for d, _ in each) - 1e-9),
            )
            for k, each in outcomes.items()
        }
        stride = max(1, math.ceil(sum(high - low for low, high in ends.values()) / 25))
        cases = defaultdict(float)
        for k, each in outcomes.items():
            for demand, chance in each:
                over = (demand - ends[k][0]) % stride
                cases[k, round(demand - over)] += chance * (1 - over / stride)
                cases[k, round(demand - over) + stride] += chance * over / stride
        return cases

    def market_chance(self, now, then):
        if not (tight := self.scenario.tight_market):
            return 1
        switch = tight.start_probability if now == "normal" else 1 / tight.mean_weeks
        return 1 - switch if now == then else switch

    def moves_into(self, week):
        """Chances by the state of the week before, for each (market, class, demand)."""
        is_smooth = self.scenario.temperature.model == "smooth"
        weather = self.smooth_weather(week) if is_smooth else self.weather_in_classes(week)
        return {
            (market, *case): np.array(
                [self.market_chance(now, market) * chances[k - 1] for now, k in self.states]
            )
            for market in self.markets
            for case, chances in weather.items()
            if chances.any()
        }

    def after_losses(self, stock):
        left = stock * [(1 - fuel.loss_per_month) ** (12 / 52) for fuel in self.scenario.fuels]
        return np.maximum(0, 1 - np.abs(self.stocks - left)).prod(axis=1)

    def all_decisions(self):
        """Every (entering stock, burn, order, leaving stock), in the tie rule's order."""
        rows = []
        for entering, stock in enumerate(self.stocks):
            for burn in itertools.product(*(range(level + 1) for level in stock)):
                for leaving, target in enumerate(self.stocks):
                    order = target - (stock - burn)
                    if order.min() >= 0:
                        rows.append((entering, -sum(burn), burn, tuple(order), leaving))
        entering, _, burn, order, leaving = map(np.array, zip(*sorted(rows), strict=True))
        self.first_of_stock = np.searchsorted(entering, range(len(self.stocks)))
        return entering, burn, order, leaving

    def weekly_costs(self, week, market, temperature_class):
        """All but the reserve fuel."""
        scenario, step, anomaly = self.scenario, self.step, self.anomaly(week, temperature_class)
        _, burn, order, leaving = self.pairs
        allowed = burn.sum(axis=1) <= np.floor(
            in_week(scenario.demand.boiler_max_mwh, week) / step + 0.5
        )
        cost = 0
        held = self.stocks[leaving] * step
        for index, fuel in enumerate(scenario.fuels):
            cap, factor, bought = in_week(fuel.max_order_mwh, week), 1, order[:, index] * step
            if market == "tight":
                cap = min(cap, in_week(scenario.tight_market.max_order_mwh, week))
                factor = scenario.tight_market.price_factor
            allowed &= bought <= cap
            price = in_week(fuel.price, week) + fuel.cold_premium * max(0, -anomaly)
            levels = range(order[:, index].max() + 1)
            costs = [cheapest_split(fuel, week, cap, factor, price, n * step) for n in levels]
            cost = cost + np.array(costs)[order[:, index]]
            cost += fuel.handling_cost * burn[:, index] * step + fuel.storage_cost * held[:, index]
        if safety := scenario.safety_stock:
            cost += safety.penalty * np.maximum(
                0, in_week(safety.level_mwh, week) - held.sum(axis=1)
            )
        return np.where(allowed, cost, np.inf)

    def totals(self, week, future, market, temperature_class, demand):
        reserve = (demand - self.burned) * self.step
        cost = self.costs(week, market, temperature_class) + np.where(
            reserve < 0, np.inf, reserve * in_week(self.scenario.reserve.price, week)
        )
        to_come = self.losses @ future[self.states.index((market, temperature_class))]
        return cost * math.exp(-self.scenario.interest_rate * week / 52) + to_come[self.pairs[3]]

    def values(self, *situation):
        return np.minimum.reduceat(self.totals(*situation), self.first_of_stock)

    def solve(self):
        future = {52: np.zeros((len(self.states), len(self.stocks)))}
        while True:
            for week in range(52, 0, -1):
                future[week - 1] = sum(
                    np.outer(chances, self.values(week, future[week], *case))
                    for case, chances in self.moves[week].items()
                )
            closing = math.exp(-self.scenario.interest_rate) * (future[0] - future[0][:, :1])
            scale = np.abs(future[0]).max()
            settled = np.abs(closing - future[52]).max() <= 1e-13 * scale
            if self.scenario.year_end == "worthless" or settled:
                return future, scale
            future[52] = closing

    def table(self, week):
        entering, burn, order, _ = self.pairs
        demands = {state: self.class_demand(week, state[1]) for state in self.states}
        situations = {
            state: (week, self.future[week], *state, demands[state]) for state in self.states
        }
        largest = max(np.abs(self.values(*each)).max() for each in situations.values())
        rows = []
        for state, situation in situations.items():
            totals, values = self.totals(*situation), self.values(*situation)
            for index, stock in enumerate(self.stocks):
                tolerance = 1e-11 * abs(values[index]) + 1e-14 * largest
                best = np.argmax((entering == index) & (totals <= values[index] + tolerance))
                decision = [*order[best] * self.step, *burn[best] * self.step]
                reserve = (demands[state] - self.burned[best]) * self.step
                rows.append([week, *state, *stock * self.step, values[index], *decision, reserve])
        fuels = range(1, len(self.scenario.fuels) + 1)
        stocks, orders, burns = (
            [f"{name}_{i}" for i in fuels] for name in ("stock", "order", "burn")
        )
        columns = ["week", "market", "temperature_class", *stocks, "expected_cost", *orders, *burns]
        return pd.DataFrame(rows, columns=[*columns, "reserve"])
