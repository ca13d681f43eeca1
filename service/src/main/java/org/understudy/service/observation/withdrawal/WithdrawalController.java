package org.understudy.service.observation.withdrawal;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.WithdrawalsApi;
import org.understudy.service.api.model.Withdrawal;
import org.understudy.service.api.model.WithdrawalPage;
import org.understudy.service.api.model.WithdrawalRequest;
import org.understudy.service.observation.StoredWithdrawals;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;

@RestController
class WithdrawalController implements WithdrawalsApi {
    private final Studies studies;
    private final Withdrawals withdrawals;
    private final StoredWithdrawals stored;

    WithdrawalController(Studies studies, Withdrawals withdrawals, StoredWithdrawals stored) {
        this.studies = studies;
        this.withdrawals = withdrawals;
        this.stored = stored;
    }

    @Override
    public ResponseEntity<WithdrawalPage> listWithdrawals(String study, @Nullable Long after, Integer limit) {
        return ResponseEntity.ok(stored.page(studies.require(study, Role.READER), after, limit));
    }

    @Override
    public ResponseEntity<Withdrawal> withdraw(String study, WithdrawalRequest request, @Nullable String key) {
        return ResponseEntity.status(HttpStatus.CREATED)
                .body(withdrawals.withdraw(studies.require(study, Role.CONTRIBUTOR), request, key));
    }

    @Override
    public ResponseEntity<Void> restore(String study, Long id) {
        withdrawals.restore(studies.require(study, Role.CONTRIBUTOR), id);
        return ResponseEntity.noContent().build();
    }
}
