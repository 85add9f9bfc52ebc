#include "lp/roles/rounding.h"

void round_to_total(const double *amounts, int count, int total, int *grams) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
        sum += amounts[k];
        grams[k] = 0;
    }
    if (sum <= 0) {
        grams[0] = total;
        return;
    }
    double scale = total / sum;
    for (int given = 0; given < total; given++) {
        int neediest = 0;
        for (int k = 1; k < count; k++)
            if (scale * amounts[k] - grams[k] > scale * amounts[neediest] - grams[neediest]) neediest = k;
        grams[neediest]++;
    }
}
