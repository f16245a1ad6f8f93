package rollcast.api;

import static rollcast.api.Route.admin;
import static rollcast.api.Route.open;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import rollcast.access.Access;
import rollcast.access.Credentials;
import rollcast.access.Denial;
import rollcast.access.Sessions;
import rollcast.access.Sessions.Session;
import rollcast.http.Answer;
import rollcast.http.Gate;
import rollcast.http.Problem;
import rollcast.message.MessageCode;
import rollcast.setting.Setting;

/** Signing in, the password, the tokens, and the web sites that may print. */
record AccessRoutes(Access access) {
    List<Route> all() {
        return List.of(
                open("POST", "/session", this::signIn),
                admin("DELETE", "/session", this::signOut),
                admin("PUT", "/password", this::setPassword),
                admin("GET", "/tokens", call -> tokens()),
                admin("POST", "/tokens", this::createToken),
                admin("DELETE", "/tokens/{name}", this::revokeToken),
                admin("GET", "/origins", call -> origins()),
                admin("POST", "/origins", this::allowOrigin),
                admin("DELETE", "/origins", this::revokeOrigin));
    }

    /** With the set-up code, the password is set; without, it is checked. */
    private Answer signIn(Call call) throws IOException, Problem, Denial {
        JsonNode body = call.json("password", "code");
        String password = Call.text(body, "password");
        Session session;
        if (body.has("code")) {
            if (!access.setUp(Call.text(body, "code"), password, call.visitor().address())) {
                throw new Problem(
                        401,
                        access.credentials().hasPassword()
                                ? MessageCode.SETUP_CODE_USED.with()
                                : MessageCode.SETUP_CODE_WRONG.with());
            }
            session = access.credentials().sessions().start();
        } else {
            session = access.signIn(password, call.visitor().address())
                    .orElseThrow(() -> new Problem(401, MessageCode.PASSWORD_WRONG.with()));
        }
        return Answer.json(Map.of("csrfToken", session.csrfToken()))
                .with("Set-Cookie", cookie(call, session.cookie(), Sessions.LIFE.toSeconds()));
    }

    private Answer signOut(Call call) {
        Gate.sessions(call.request(), access).forEach(access.credentials().sessions()::end);
        return Answer.DONE.with("Set-Cookie", cookie(call, "", 0));
    }

    private Answer setPassword(Call call) throws IOException, Problem {
        access.credentials().setPassword(Call.text(call.json("password"), "password"));
        return Answer.DONE;
    }

    private Answer tokens() {
        return Answer.json(access.credentials().tokens().stream()
                .map(token -> Map.of(
                        "name",
                        token.name(),
                        "scope",
                        Setting.keyword(token.role()),
                        "createdAt",
                        token.createdAt().toString()))
                .toList());
    }

    private Answer createToken(Call call) throws IOException, Problem {
        JsonNode body = call.json("name", "scope");
        String name = Call.text(body, "name").strip();
        String scope = body.has("scope") ? Call.text(body, "scope") : Credentials.SCOPE.defaultText();
        String token = access.credentials().createToken(name, Credentials.SCOPE.parse(scope));
        return Answer.json(201, Map.of("name", name, "scope", scope, "token", token));
    }

    private Answer revokeToken(Call call) throws Problem {
        if (!access.credentials().revokeToken(call.part(0))) {
            throw new Problem(404, MessageCode.NO_SUCH_TOKEN.with(call.part(0)));
        }
        return Answer.DONE;
    }

    private Answer origins() {
        return Answer.json(Map.of(
                "allowed",
                access.origins().allowed(),
                "refused",
                access.origins().refused()));
    }

    private Answer allowOrigin(Call call) throws IOException, Problem {
        return Answer.json(201, access.origins().allow(Call.text(call.json("origin"), "origin")));
    }

    /** The origin is in the query, since a path cannot hold its slashes. */
    private Answer revokeOrigin(Call call) throws Problem {
        if (!access.origins().revoke(call.query().getOrDefault("origin", ""))) {
            throw new Problem(404, MessageCode.NO_SUCH_ORIGIN.with());
        }
        return Answer.DONE;
    }

    private static String cookie(Call call, String value, long seconds) {
        return Gate.cookieName(call.request()) + "=" + value + "; Path=/; HttpOnly; SameSite=Strict; Max-Age=" + seconds
                + (call.request().isSecure() ? "; Secure" : "");
    }
}
