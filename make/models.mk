# Each model's sample data is compiled in beside it, for `mixplan export`.
MODELS += $(sort $(wildcard lp_models/*.dat))
