package org.understudy.client;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.time.Duration;
import java.util.UUID;
import java.util.function.Supplier;
import org.understudy.client.api.DiagnosticsApi;
import org.understudy.client.api.FrontsApi;
import org.understudy.client.api.InsightApi;
import org.understudy.client.api.ModelsApi;
import org.understudy.client.api.ObservationsApi;
import org.understudy.client.api.QueriesApi;
import org.understudy.client.api.RiskApi;
import org.understudy.client.api.SavingsApi;
import org.understudy.client.api.SelectionsApi;
import org.understudy.client.api.StudiesApi;
import org.understudy.client.api.SuggestionsApi;
import org.understudy.client.api.TargetsApi;
import org.understudy.client.api.TrainingsApi;
import org.understudy.client.api.WithdrawalsApi;
import org.understudy.client.http.ApiClient;
import org.understudy.client.http.ApiException;

/** One service and token: the generated APIs over a shared HTTP client, and the rule for trying again. */
final class Connection {
    static final String API_PATH = "/api/v1";

    final StudiesApi studies;
    final ObservationsApi observations;
    final TrainingsApi trainings;
    final ModelsApi models;
    final QueriesApi queries;
    final InsightApi insight;
    final DiagnosticsApi diagnostics;
    final SavingsApi savings;
    final SuggestionsApi suggestions;
    final WithdrawalsApi withdrawals;
    final FrontsApi fronts;
    final RiskApi risk;
    final SelectionsApi selections;
    final TargetsApi targets;
    final Duration timeout;
    final Duration retryFor;

    private final String url;
    private final String authorization;
    private final HttpClient http;

    Connection(String url, String token, Duration connectTimeout, Duration timeout, Duration retryFor) {
        this.url = url;
        this.authorization = "Bearer " + token;
        this.timeout = timeout;
        this.retryFor = retryFor;
        this.http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(connectTimeout)
                .build();
        ApiClient client = newApiClient();
        this.studies = new StudiesApi(client);
        this.observations = new ObservationsApi(client);
        this.trainings = new TrainingsApi(client);
        this.models = new ModelsApi(client);
        this.queries = new QueriesApi(client);
        this.insight = new InsightApi(client);
        this.diagnostics = new DiagnosticsApi(client);
        this.savings = new SavingsApi(client);
        this.suggestions = new SuggestionsApi(client);
        this.withdrawals = new WithdrawalsApi(client);
        this.fronts = new FrontsApi(client);
        this.risk = new RiskApi(client);
        this.selections = new SelectionsApi(client);
        this.targets = new TargetsApi(client);
    }

    static String newKey() {
        return UUID.randomUUID().toString();
    }

    /** For a route whose reply has no body. */
    static Supplier<Boolean> withoutReply(Runnable call) {
        return () -> {
            call.run();
            return true;
        };
    }

    ApiClient newApiClient() {
        HttpClient shared = new WholeReplyClient(http, timeout);
        ApiClient client = new ApiClient(HttpClient.newBuilder(), Json.MAPPER.copy(), url + API_PATH) {
            @Override
            public HttpClient getHttpClient() {
                return shared;
            }
        };
        return client.setReadTimeout(timeout)
                .setRequestInterceptor(request -> request.setHeader("Authorization", authorization));
    }

    /** Makes one attempt, and gives any failure its type. */
    <T> T once(Supplier<T> call) {
        T reply;
        try {
            reply = call.get();
        } catch (ApiException e) {
            throw Failures.of(e, url);
        }
        if (reply == null) {
            throw Failures.notUnderstudy(url, null);
        }
        return reply;
    }

    /** Only for calls that are safe to repeat: reads, and writes under an Idempotency-Key. */
    <T> T retrying(Supplier<T> call) {
        Backoff backoff = new Backoff();
        Deadline deadline = null;
        while (true) {
            try {
                return once(call);
            } catch (UnavailableException e) {
                // Counted from the first failure, so that a call that timed out is tried again too.
                deadline = deadline == null ? new Deadline(retryFor) : deadline;
                Duration pause = backoff.after(e);
                if (deadline.comesWithin(pause)) {
                    throw e;
                }
                Backoff.sleep(pause);
            }
        }
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url + API_PATH + path))
                .timeout(timeout)
                .header("Authorization", authorization);
    }

    /** Sends a hand-written request, and fails in the way that the generated ones do. */
    HttpResponse<String> send(HttpRequest request, BodyHandler<String> handler) {
        try {
            HttpResponse<String> reply = http.send(request, info -> new StallGuard<>(handler.apply(info), timeout));
            if (reply.statusCode() / 100 != 2) {
                throw new ApiException(reply.statusCode(), reply.body(), reply.headers(), reply.body());
            }
            return reply;
        } catch (IOException e) {
            throw new ApiException(e);
        } catch (InterruptedException e) {
            throw Failures.interrupted(e);
        }
    }
}
