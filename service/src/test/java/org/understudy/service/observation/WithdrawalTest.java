package org.understudy.service.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.net.http.HttpResponse;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.understudy.client.api.ObservationsApi.ListUploadsOptions;
import org.understudy.client.api.WithdrawalsApi.WithdrawOptions;
import org.understudy.client.model.AuditTrailEntry;
import org.understudy.client.model.Goal;
import org.understudy.client.model.NumberRange;
import org.understudy.client.model.StoredObservation;
import org.understudy.client.model.UploadDetails;
import org.understudy.client.model.UploadPage;
import org.understudy.client.model.Withdrawal;
import org.understudy.client.model.WithdrawalRequest;
import org.understudy.service.observation.summary.TrainingData;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

class WithdrawalTest extends ChangeTestBase {
    @Autowired
    private TrainingData data;

    @Autowired
    private ObservationCounts counts;

    @Autowired
    private Studies studies;

    @Autowired
    private JdbcClient jdbc;

    @Test
    void aBadBatchIsLeftOutEverywhereUntilItIsRestored() {
        change(aim(Goal.MINIMIZE));
        long good = tell(run(1, "FIFO", 5)).getUpload();
        long bad = tell(run(2, "SPT", -9).seed(7L), run(3, "SPT", -8)).getUpload();
        String whole = export();
        assertThat(suggestions().getBest(study).getObserved().getMean()).isEqualTo(-9);

        Withdrawal withdrawal = withdraw(new WithdrawalRequest().upload(bad).reason("wrong units"));

        assertThat(withdrawal.getObservations()).containsExactly(range(2, 3));
        assertThat(details().getObservationCount()).isEqualTo(1);
        assertThat(details().getWithdrawnCount()).isEqualTo(2);
        assertThat(export()).isEqualTo("s,rule,cost,wait\n1,FIFO,5,\n");
        assertThat(stored())
                .extracting(StoredObservation::getUpload, StoredObservation::getWithdrawn)
                .containsExactly(tuple(good, null), tuple(bad, true), tuple(bad, true));
        assertThat(suggestions().getBest(study).getObserved().getMean()).isEqualTo(5);
        assertThat(suggestions().getBest(study).getObservationCount()).isEqualTo(1);
        UploadPage newest = api().listUploads(study, new ListUploadsOptions().limit(1));
        assertThat(newest.getUploads())
                .extracting(UploadDetails::getId, UploadDetails::getWithdrawn)
                .containsExactly(tuple(bad, true));
        assertThat(api().listUploads(
                                study,
                                new ListUploadsOptions().after(newest.getNext()).limit(1))
                        .getUploads())
                .extracting(UploadDetails::getId, UploadDetails::getWithdrawn)
                .containsExactly(tuple(good, false));

        withdrawals().restore(study, withdrawal.getId());
        withdrawals().restore(study, withdrawal.getId());

        assertThat(export()).isEqualTo(whole);
        assertThat(suggestions().getBest(study).getObserved().getMean()).isEqualTo(-9);
        assertThat(withdrawals().listWithdrawals(study).getWithdrawals().get(0).getRestoredAt())
                .isNotNull();
        assertThat(trail())
                .extracting(AuditTrailEntry::getAction)
                .containsExactly(
                        "study.created",
                        "study.edited",
                        "observations.added",
                        "observations.added",
                        "observations.withdrawn",
                        "observations.restored");
    }

    @Test
    void overlappingWithdrawalsEachHoldTheirOwn() {
        long upload =
                body(post(JSON, batch(lines(0, 25_000))), 200).get("upload").asLong();
        post(JSON, batch(lines(0, 3)));
        Withdrawal all = withdraw(new WithdrawalRequest().upload(upload));
        Withdrawal some = withdraw(new WithdrawalRequest().observations(List.of(25_001L, 1L, 25_000L, 1L, 10_001L)));
        assertThat(some.getObservations()).containsExactly(range(1, 1), range(10_001, 10_001), range(25_000, 25_001));
        assertThat(data.load(definition()).dataset().runs()).isEqualTo(2);

        withdrawals().restore(study, all.getId());

        TrainingData.Snapshot snapshot = data.load(definition());
        assertThat(snapshot.dataset().runs()).isEqualTo(24_999).isEqualTo(count());
        assertThat(snapshot.withdrawn()).hasSize(3);
        assertThat(snapshot.revision()).isEqualTo(3);
    }

    @Test
    void theRevisionRisesOnlyWhenTheTrainingDataChanges() {
        tell(run(1, "FIFO", 5));
        long id = definition().id();
        change(aim(Goal.MINIMIZE).description("words"));
        change(rules("SPT", "FIFO"));
        assertThat(counts.revision(id)).isZero();

        withdraw(new WithdrawalRequest().observations(List.of(1L)));
        withdrawals()
                .restore(
                        study,
                        withdraw(new WithdrawalRequest().observations(List.of(1L)))
                                .getId());
        assertThat(counts.revision(id)).isEqualTo(1);

        change(rules("EDD"));
        assertThat(counts.revision(id)).isEqualTo(2);
    }

    @Test
    void aWithdrawnStreamStaysWithdrawnAsItGrows() throws Exception {
        Withdrawal withdrawal;
        try (RawUpload stream = open(NDJSON, "k")) {
            stream.send(lines(0, 2));
            awaitStored(2);
            withdrawal = withdraw(new WithdrawalRequest().upload(stored().get(0).getUpload()));
            post(JSON, batch(lines(2, 3)));
            stream.send(lines(3, 5));

            assertThat(stream.finish()).contains("This upload is withdrawn");
        }
        assertThat(count()).isEqualTo(1);
        assertThat(trail())
                .filteredOn(entry -> entry.getAction().equals("observations.added"))
                .hasSize(2);

        withdrawals().restore(study, withdrawal.getId());

        assertHolds(5);
    }

    @Test
    void aRetryWithdrawsOnce() {
        tell(run(1, "FIFO", 5), run(2, "FIFO", 5));
        WithdrawalRequest request = new WithdrawalRequest().observations(List.of(1L));

        assertThat(withdrawals().withdraw(study, request, new WithdrawOptions().idempotencyKey("k")))
                .isEqualTo(withdrawals().withdraw(study, request, new WithdrawOptions().idempotencyKey("k")));
        assertThat(detail(ask("{'observations':[2]}", KEY, "k"), 422)).contains("already used");
    }

    @Test
    void refusesWhatTheStudyDoesNotHave() {
        long foreignUpload = tell(run(1, "FIFO", 5)).getUpload();
        long foreignWithdrawal =
                withdraw(new WithdrawalRequest().upload(foreignUpload)).getId();
        createTheUsualStudy();
        tell(run(1, "FIFO", 5));

        assertThat(detail(ask("{}"), 400)).contains("neither");
        assertThat(detail(ask("{'upload':1,'observations':[1]}"), 400)).contains("both");
        assertThat(detail(ask("{'observations':[1,2]}"), 400)).contains("observations[1] is 2");
        assertThat(detail(ask("{'observations':[1],'reason':'\\u0000'}"), 400)).contains("reason is");
        assertThat(detail(ask("{'upload':" + foreignUpload + "}"), 400)).contains("does not have");
        assertThat(detail(send("DELETE", "/studies/" + study + "/withdrawals/" + foreignWithdrawal, null, null), 404))
                .contains("no withdrawal");
        assertThat(count()).isEqualTo(1);
    }

    @Test
    void rangesHoldExactlyTheirNumbers() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            List<Long> numbers = random.longs(random.nextInt(30), 1, 30).boxed().toList();
            NumberSet set = NumberSet.parse(NumberSet.of(numbers).toMultirange());

            assertThat(set.size()).isEqualTo(numbers.stream().distinct().count());
            for (long number = 0; number < 32; number++) {
                assertThat(set.contains(number)).isEqualTo(numbers.contains(number));
                assertThat(set.skip(number))
                        .isEqualTo(LongStream.range(number, 33)
                                .filter(n -> !numbers.contains(n))
                                .min()
                                .orElseThrow());
            }
        }
    }

    private Withdrawal withdraw(WithdrawalRequest request) {
        return withdrawals().withdraw(study, request);
    }

    private HttpResponse<String> ask(String json, String... headers) {
        return send("POST", "/studies/" + study + "/withdrawals", JSON, quoted(json), headers);
    }

    private Study definition() {
        return studies.find(jdbc.sql("SELECT id FROM study WHERE name = ?")
                        .param(study)
                        .query(Long.class)
                        .single())
                .orElseThrow();
    }

    private static NumberRange range(long first, long last) {
        return new NumberRange().first(first).last(last);
    }
}
