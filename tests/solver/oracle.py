"""An exhaustive solver: every burn and order is tried for every stock.

It follows docs/model.md line by line and shares no equation with the product.
"""

import itertools
import math

import numpy as np
import pandas as pd


def in_week(schedule, week):
    if schedule is None:
        return math.inf
    if isinstance(schedule, tuple):
        return schedule[math.floor((week - 0.5) * len(schedule) / 52)]
    return schedule


class Oracle:
    def __init__(self, scenario):
        self.scenario = scenario
        self.step = scenario.grid_step_mwh
        self.stocks = np.array(self.feasible_stocks())
        self.markets = ["normal", "tight"] if scenario.tight_market else ["normal"]
        classes = range(1, len(scenario.temperature.probabilities) + 1)
        self.states = list(itertools.product(self.markets, classes))
        self.moves = np.array([[self.chance(a, b) for b in self.states] for a in self.states])
        self.losses = np.array([self.after_losses(stock) for stock in self.stocks])
        self.pairs = self.all_decisions()
        self.weeks = {
            (week, state): self.weekly_costs(week, *state)
            for week in range(1, 53)
            for state in self.states
        }
        self.values = self.solve()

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

    def chance(self, now, then):
        climate, tight = self.scenario.temperature, self.scenario.tight_market
        drawn = climate.probabilities[then[1] - 1] / sum(climate.probabilities)
        weather = climate.persistence * (now[1] == then[1]) + (1 - climate.persistence) * drawn
        if not tight:
            return weather
        switch = tight.start_probability if now[0] == "normal" else 1 / tight.mean_weeks
        return weather * (1 - switch if now[0] == then[0] else switch)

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
        scenario, step, climate = self.scenario, self.step, self.scenario.temperature
        _, burn, order, leaving = self.pairs
        middle = (len(climate.probabilities) + 1) / 2
        anomaly = in_week(climate.class_width_c, week) * (temperature_class - middle)
        season = climate.amplitude_c * math.sin(2 * math.pi * (week / 52 + climate.phase))
        temperature = climate.mean_c + season + in_week(climate.offset_c, week) + anomaly
        line = scenario.demand
        demand = max(line.base_load_mwh, line.at_zero_c_mwh - line.per_degree_mwh * temperature)
        demand = np.floor(round(demand / step, 9) + 0.5)
        boiler = np.floor(in_week(line.boiler_max_mwh, week) / step + 0.5)

        reserve = (demand - burn.sum(axis=1)) * step
        allowed = burn.sum(axis=1) <= min(demand, boiler)
        cost = reserve * in_week(scenario.reserve.price, week)
        held = self.stocks[leaving] * step
        for index, fuel in enumerate(scenario.fuels):
            cap, factor, bought = in_week(fuel.max_order_mwh, week), 1, order[:, index] * step
            if market == "tight":
                cap = min(cap, in_week(scenario.tight_market.max_order_mwh, week))
                factor = scenario.tight_market.price_factor
            allowed &= bought <= cap
            contract = min(in_week(fuel.contract_mwh, week), cap)
            spot = np.maximum(0, bought - contract)
            price = in_week(fuel.price, week) + fuel.cold_premium * max(0, -anomaly)
            price = price + fuel.price_slope * (spot / 1000) ** fuel.price_exponent
            cost = cost + contract * in_week(fuel.contract_price, week) + spot * factor * price
            cost += fuel.handling_cost * burn[:, index] * step + fuel.storage_cost * held[:, index]
        if safety := scenario.safety_stock:
            cost += safety.penalty * np.maximum(
                0, in_week(safety.level_mwh, week) - held.sum(axis=1)
            )
        return np.where(
            allowed, cost * math.exp(-scenario.interest_rate * week / 52), np.inf
        ), reserve

    def totals(self, week, next_values):
        future = self.moves @ next_values @ self.losses.T
        now = np.array([self.weeks[week, state][0] for state in self.states])
        return now + future[:, self.pairs[3]]

    def solve(self):
        values = {53: np.zeros((len(self.states), len(self.stocks)))}
        while True:
            for week in range(52, 0, -1):
                totals = self.totals(week, values[week + 1])
                values[week] = np.minimum.reduceat(totals, self.first_of_stock, axis=1)
            closing = math.exp(-self.scenario.interest_rate) * (values[1] - values[1][:, :1])
            settled = np.abs(closing - values[53]).max() <= 1e-13 * np.abs(values[1]).max()
            if self.scenario.year_end == "worthless" or settled:
                return values
            values[53] = closing

    def table(self, week):
        entering, burn, order, _ = self.pairs
        rows = []
        for state, totals, values in zip(
            self.states, self.totals(week, self.values[week + 1]), self.values[week], strict=True
        ):
            for index, stock in enumerate(self.stocks):
                tolerance = 1e-11 * abs(values[index]) + 1e-14 * np.abs(values).max()
                best = np.argmax((entering == index) & (totals <= values[index] + tolerance))
                decision = [*order[best] * self.step, *burn[best] * self.step]
                reserve = self.weeks[week, state][1][best]
                rows.append([week, *state, *stock * self.step, values[index], *decision, reserve])
        fuels = range(1, len(self.scenario.fuels) + 1)
        stocks, orders, burns = (
            [f"{name}_{i}" for i in fuels] for name in ("stock", "order", "burn")
        )
        columns = ["week", "market", "temperature_class", *stocks, "expected_cost", *orders, *burns]
        return pd.DataFrame(rows, columns=[*columns, "reserve"])
