package io.kermes.operator.reconciler;

import io.javaoperatorsdk.operator.api.config.LeaderElectionConfiguration;
import io.javaoperatorsdk.operator.api.config.LeaderElectionConfigurationBuilder;
import io.quarkus.arc.Unremovable;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Only the operator that holds a Lease in its own namespace reconciles. One that loses the Lease exits. */
final class LeaderElection {
    @Produces
    @Singleton
    @Unremovable
    LeaderElectionConfiguration lease() {
        return LeaderElectionConfigurationBuilder.aLeaderElectionConfiguration("kermes-operator")
                .build();
    }
}
