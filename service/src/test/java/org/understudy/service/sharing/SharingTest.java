package org.understudy.service.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.understudy.client.api.AuditApi;
import org.understudy.client.api.AuditApi.ListAuditTrailOptions;
import org.understudy.client.api.AuditApi.ListStudyAuditTrailOptions;
import org.understudy.client.api.MembersApi;
import org.understudy.client.api.StudiesApi;
import org.understudy.client.api.UsersApi;
import org.understudy.client.model.AuditTrailEntry;
import org.understudy.client.model.AuditTrailPage;
import org.understudy.client.model.IssuedToken;
import org.understudy.client.model.Member;
import org.understudy.client.model.MemberRole;
import org.understudy.client.model.NewToken;
import org.understudy.client.model.NewUser;
import org.understudy.client.model.RoleAssignment;
import org.understudy.client.model.Visibility;
import org.understudy.service.training.ModelTest;
import tools.jackson.databind.json.JsonMapper;

class SharingTest extends ModelTest {
    @Autowired
    JdbcClient jdbc;

    private UsersApi administration;
    private TestUser owner;
    private MembersApi members;

    @BeforeEach
    void createAsAnOrdinaryUser() {
        administration = new UsersApi(apiClient());
        owner = newUser();
        members = new MembersApi(apiClient(owner));
        new StudiesApi(apiClient(owner)).createStudy(definition());
    }

    @Test
    void theCreatorOwnsAStudyAndCannotLeaveItOwnerless() {
        assertThat(members.listMembers(study).getMembers())
                .containsExactly(new Member().user(owner.name()).role(MemberRole.OWNER));

        assertRefused(409, () -> members.removeMember(study, owner.name()), "only owner");
        assertRefused(409, () -> members.setMember(study, owner.name(), role(MemberRole.READER)), "only owner");
        assertRefused(404, () -> members.setMember(study, "nobody", role(MemberRole.READER)), "\"nobody\"");

        new MembersApi(apiClient()).removeMember(study, owner.name());
        assertThat(read(owner)).isEqualTo(404);
    }

    @Test
    void aUserIsFoundInAnyCaseAndNamedAsStored() {
        String stored = "María López " + freshName();
        String typed = stored.toUpperCase(Locale.ROOT);
        TestUser maria = holder(administration.createUser(new NewUser().name(stored)));
        assertThat(members.setMember(study, typed, role(MemberRole.READER)).getUser())
                .isEqualTo(stored);
        assertThat(read(maria)).isEqualTo(200);

        UsersApi own = new UsersApi(apiClient(maria));
        assertThat(own.createToken(typed, new NewToken().name("spare")).getUser())
                .isEqualTo(stored);
        own.revokeToken(typed, "spare");
        assertThat(own.listTokens(typed).getTokens()).hasSize(2);
        assertRefused(403, () -> own.listTokens(owner.name().toUpperCase(Locale.ROOT)), "administrator");

        members.removeMember(study, typed);
        assertRefused(404, () -> new StudiesApi(apiClient(maria)).getStudy(study), "no study", "or you have no access");
        assertThat(send("GET", "/studies/" + study + "/audit-trail", null, null).body())
                .contains(stored)
                .doesNotContain(typed);
        administration.deleteUser(typed);
        assertThat(read(maria)).isEqualTo(401);
    }

    @Test
    void namesDifferByMoreThanCaseInEveryAlphabetEvenWhenCreatedAtOnce() {
        String suffix = " " + freshName();
        for (List<String> alike : List.of(
                List.of("Émile", "émile", "ÉMILE", "E\u0301mile"),
                List.of("Οδυσσεύς", "ΟΔΥΣΣΕΎΣ"),
                List.of("Ivan", "ivan"),
                List.of("Emile"))) {
            assertThat(alike.parallelStream()
                            .map(name -> send(
                                            "POST",
                                            "/users",
                                            "application/json",
                                            "{\"name\": \"" + name + suffix + "\"}")
                                    .statusCode()))
                    .containsOnlyOnce(201)
                    .isSubsetOf(201, 409);
        }
    }

    @Test
    void anotherCaseGetsPastNoRuleAboutAUser() {
        assertRefused(409, () -> administration.deleteUser("ADMIN"), "cannot be deleted");
        assertRefused(
                409, () -> administration.createToken("Admin", new NewToken().name("first")), "keeps for the token");
    }

    @Test
    void ofOwnersWhoLeaveAtOnceOneStays() {
        List<TestUser> owners = List.of(owner, newMember(study, "owner"), newMember(study, "owner"));

        List<CompletableFuture<Integer>> leaving = owners.stream()
                .map(user -> CompletableFuture.supplyAsync(
                        () -> status(user, "DELETE", "/studies/" + study + "/members/" + user.name())))
                .toList();

        assertThat(leaving.stream().map(CompletableFuture::join)).containsExactlyInAnyOrder(204, 204, 409);
    }

    @Test
    void anOpenStudyIsListedAndReadByAllButNotChanged() {
        TestUser other = newUser();
        assertThat(listing(other)).doesNotContain('"' + study + '"');

        members.setVisibility(study, new Visibility().openToAll(true));
        assertThat(listing(other)).contains('"' + study + '"');
        assertThat(read(other)).isEqualTo(200);
        assertThat(status(other, "DELETE", "/studies/" + study)).isEqualTo(403);

        members.setVisibility(study, new Visibility().openToAll(false));
        assertThat(read(other)).isEqualTo(404);
    }

    @Test
    void aRevokedTokenStopsAtOnceAndFreesItsName() {
        UsersApi own = new UsersApi(apiClient(owner));
        NewToken laptop = new NewToken().name("my laptop");
        TestUser first = holder(own.createToken(owner.name(), laptop));
        assertThat(read(first)).isEqualTo(200);
        assertRefused(409, () -> own.createToken(owner.name(), laptop), "my laptop");

        own.revokeToken(owner.name(), "my laptop");
        assertThat(read(first)).isEqualTo(401);
        assertThat(own.listTokens(owner.name()).getTokens().get(1).getRevokedAt())
                .isNotNull();

        assertThat(read(holder(own.createToken(owner.name(), laptop)))).isEqualTo(200);
        assertThat(read(first)).isEqualTo(401);
    }

    @Test
    void nobodyEscapesAnExpiryByCreatingAToken() {
        OffsetDateTime end = OffsetDateTime.now(ZoneOffset.UTC).plusDays(1).withNano(0);
        TestUser guest =
                holder(administration.createUser(new NewUser().name(freshName()).expiresAt(end)));
        UsersApi own = new UsersApi(apiClient(guest));

        assertThat(own.createToken(guest.name(), new NewToken().name("a")).getExpiresAt())
                .isEqualTo(end);
        assertRefused(
                400,
                () -> own.createToken(guest.name(), new NewToken().name("b").expiresAt(end.plusSeconds(1))),
                "your own token");
        assertRefused(
                400,
                () -> own.createToken(guest.name(), new NewToken().name("b").expiresAt(end.minusDays(2))),
                "future");
    }

    @Test
    void changesWhoseAnnouncementIsLostStillTakeHold() {
        TestUser reader = newMember(study, "reader");
        assertThat(List.of(read(reader), read(owner))).containsOnly(200);

        jdbc.sql("DELETE FROM study_member WHERE user_id = (SELECT id FROM app_user WHERE name = ?)")
                .param(reader.name())
                .update();
        jdbc.sql("UPDATE access_token SET revoked_at = now() WHERE user_id = (SELECT id FROM app_user WHERE name = ?)")
                .param(owner.name())
                .update();

        eventually().until(() -> read(reader) == 404 && read(owner) == 401);
    }

    @Test
    void refusesBadNamesAndKeepsAnAdministrator() {
        assertRefused(400, () -> administration.createUser(new NewUser().name("a/b")), "\"a/b\"");
        assertRefused(409, () -> administration.createUser(new NewUser().name("Admin")), "already exists");
        assertRefused(409, () -> administration.deleteUser("admin"), "always an administrator");
    }

    @Test
    void theTrailOutlivesItsStudyAndItsUser() {
        TestUser other = newUser();
        members.setMember(study, other.name(), role(MemberRole.READER));
        members.setMember(study, other.name(), role(MemberRole.CONTRIBUTOR));
        AuditApi audit = new AuditApi(apiClient());
        AuditTrailPage newest = audit.listStudyAuditTrail(study, new ListStudyAuditTrailOptions().limit(1));
        assertThat(newest.getEntries().get(0).getDetail()).endsWith("from reader to contributor");
        assertThat(audit.listStudyAuditTrail(
                                study,
                                new ListStudyAuditTrailOptions()
                                        .after(newest.getNext())
                                        .limit(1))
                        .getEntries()
                        .get(0)
                        .getAction())
                .isEqualTo("member.added");

        new StudiesApi(apiClient(owner)).deleteStudy(study);
        administration.deleteUser(owner.name());

        assertThat(read(owner)).isEqualTo(401);
        assertThat(audit.listAuditTrail(new ListAuditTrailOptions().limit(100)).getEntries())
                .filteredOn(entry ->
                        study.equals(entry.getStudy()) && entry.getUser().equals(owner.name()))
                .extracting(AuditTrailEntry::getAction)
                .containsExactly("study.deleted", "member.changed", "member.added", "study.created");
        create(definition());
        assertThat(audit.listStudyAuditTrail(study, new ListStudyAuditTrailOptions().limit(100))
                        .getEntries())
                .hasSize(1);
    }

    @Test
    void metricsAreForAdministrators() {
        assertThat(exchange(request("/actuator/prometheus").header("Authorization", "Bearer " + owner.token()))
                        .statusCode())
                .isEqualTo(403);
    }

    @Test
    void onlyTheProtocolsTakeBasicAuthenticationAndTheyRefuseInTheirOwnShape() {
        String basic = "Basic "
                + Base64.getEncoder().encodeToString(("any:" + owner.token()).getBytes(StandardCharsets.UTF_8));

        assertThat(exchange(request("/umbridge/Info").header("Authorization", basic))
                        .body())
                .contains(study);
        assertThat(exchange(request("/api/v1/me").header("Authorization", basic))
                        .statusCode())
                .isEqualTo(401);
        assertThat(JsonMapper.shared()
                        .readTree(exchange(request("/umbridge/Info")).body())
                        .at("/error/type")
                        .asString())
                .isEqualTo("Unauthorized");
        assertThat(exchange(request("/v2").header("Authorization", "Basic ?")).body())
                .startsWith("{\"error\":\"The Basic");
    }

    private int read(TestUser user) {
        return status(user, "GET", "/studies/" + study);
    }

    private int status(TestUser user, String method, String path) {
        return send(method, path, null, null, "Authorization", "Bearer " + user.token())
                .statusCode();
    }

    private String listing(TestUser user) {
        return send("GET", "/studies", null, null, "Authorization", "Bearer " + user.token())
                .body();
    }

    private static TestUser holder(IssuedToken token) {
        return new TestUser(token.getUser(), token.getToken());
    }

    private static RoleAssignment role(MemberRole name) {
        return new RoleAssignment().role(name);
    }
}
