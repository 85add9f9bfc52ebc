# make stress   runs every strategy on 2,000 odd instances; STRESS=FIRST-LAST picks others

.PHONY: stress
stress: $(BUILD)/tests/solve/test_any_instance
	STRESS=$(or $(STRESS),0-1999) $<
