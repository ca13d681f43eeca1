package org.understudy.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InventoryTest {
    @ParameterizedTest
    @CsvSource({"20, 40, 125", "20, 60, 119", "60, 100, 144"})
    void givesTheKnownCostsOfLawAndKeltonsPolicies(int reorderPoint, int orderUpTo, double known) {
        assertThat(new Inventory(reorderPoint, orderUpTo).meanCost(1, 2000)).isCloseTo(known, within(1.0));
    }

    @Test
    void aSeedFixesARun() {
        Inventory system = new Inventory(20, 60);

        assertThat(system.simulate(7))
                .isEqualTo(new Inventory(20, 60).simulate(7))
                .isNotEqualTo(system.simulate(8));
    }

    @Test
    void orderingEveryMonthPaysTheSetupEveryMonth() {
        double extra = new Inventory(200, 200, 42, 5).simulate(1) - new Inventory(200, 200, 32, 5).simulate(1);

        assertThat(extra).isCloseTo(10, within(1e-9));
    }

    @Test
    void theShortageCostMattersOnlyWhereStockRunsOut() {
        assertThat(new Inventory(0, 20, 32, 10).simulate(1))
                .isGreaterThan(new Inventory(0, 20, 32, 5).simulate(1) + 20);
        assertThat(new Inventory(200, 300, 32, 10).simulate(1)).isEqualTo(new Inventory(200, 300, 32, 5).simulate(1));
    }

    @Test
    void refusesAnOrderLevelBelowTheReorderPoint() {
        assertThatThrownBy(() -> new Inventory(40, 20)).hasMessageContaining("orderUpTo is 20");
    }
}
