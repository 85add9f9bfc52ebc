# make stress            runs both of these:
# make stress-instances  runs every strategy on 2,000 odd instances; STRESS=FIRST-LAST picks others
# make stress-tuning     tries 500 random settings of the tuned numbers, and both ends of each number three times

.PHONY: stress stress-instances stress-tuning
stress: stress-instances stress-tuning

stress-instances: $(BUILD)/tests/solve/test_any_instance
	STRESS=$(or $(STRESS),0-1999) $<

stress-tuning: $(BUILD)/tests/solve/test_any_tuning
	STRESS=$(or $(STRESS),0-499) $<
	STRESS=0-2 ENDS= $<
