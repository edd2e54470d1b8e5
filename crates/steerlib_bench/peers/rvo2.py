"""The benchmark's crossing crowd, on RVO2. The folder's README describes the protocol."""

import math
import os
import sys
import time
from statistics import fmean

# A build with OpenMP reads this as it loads.
os.environ["OMP_NUM_THREADS"] = "1"

from pyrvo import RVOSimulator

Point = tuple[float, float]


def read_numbers() -> list[float]:
    return [float(word) for word in sys.stdin.readline().split()]


def step(simulator: RVOSimulator, goals: list[Point], max_speed: float) -> float:
    """Aims everyone at their goals, and returns the seconds that `do_step` alone then takes."""
    dt = simulator.get_time_step()
    for agent, (goal_x, goal_y) in enumerate(goals):
        x, y = simulator.get_agent_position(agent).to_tuple()
        dx, dy = goal_x - x, goal_y - y
        seconds_left = max(math.hypot(dx, dy) / max_speed, dt)
        simulator.set_agent_pref_velocity(agent, (dx / seconds_left, dy / seconds_left))
    start = time.perf_counter()
    simulator.do_step()
    return time.perf_counter() - start


def main() -> None:
    radius, max_speed, horizon, nearest, reach, dt, warm_up, steps = read_numbers()
    numbers = read_numbers()
    simulator = RVOSimulator(dt, reach, int(nearest), horizon, horizon, radius, max_speed)
    agents = [simulator.add_agent(start) for start in zip(numbers[0::4], numbers[1::4])]
    goals = list(zip(numbers[2::4], numbers[3::4]))
    for _ in range(int(warm_up)):
        step(simulator, goals, max_speed)

    print("ready", flush=True)
    for _ in sys.stdin:
        seconds = fmean(step(simulator, goals, max_speed) for _ in range(int(steps)))
        neighbours = fmean(map(simulator.get_agent_num_agent_neighbors, agents))
        speed = fmean(math.hypot(*simulator.get_agent_velocity(agent).to_tuple()) for agent in agents)
        print(seconds, neighbours, speed, flush=True)


if __name__ == "__main__":
    main()
