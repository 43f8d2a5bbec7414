"""The tuned solvers `exact`, `quick` and `dpN`. Call them through `mcs.solve`."""

__all__: list[str] = []
