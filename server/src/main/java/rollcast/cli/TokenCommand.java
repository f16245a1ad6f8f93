package rollcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rollcast.cli.client.Client;
import rollcast.http.Json;
import rollcast.setting.SettingException;

@Command(
        name = "token",
        description = "Prints a token for the API, or creates, lists and revokes named ones.",
        footer = {
            "  rollcast token",
            "  rollcast token create till-2 --scope print",
            "  rollcast token list",
            "  rollcast token revoke till-2"
        })
final class TokenCommand extends ClientCommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "ACTION", description = "create, list or revoke.")
    private String action = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "NAME", description = "The token to create or revoke.")
    private String name = "";

    @Option(
            names = "--scope",
            paramLabel = "SCOPE",
            description = "What a new token may do: admin (the default), or print, which also opens the drawer.")
    private String scope = "";

    @Override
    public Integer call() throws IOException {
        if (!scope.isEmpty() && !action.equals("create")) {
            throw new SettingException(
                    "--scope is for a new token; write: rollcast token create NAME --scope " + scope);
        }
        return switch (name.isEmpty() ? action : action + " NAME") {
            case "" -> current();
            case "list" ->
                showTable(
                        client().get("/tokens"),
                        "There are no named tokens. Make one with: rollcast token create NAME",
                        List.of("NAME", "CREATED", "SCOPE"),
                        token -> List.of(
                                token.path("name").asText(),
                                token.path("createdAt").asText(),
                                token.path("scope").asText()));
            case "create NAME" -> create();
            case "revoke NAME" -> revoke();
            default -> throw new SettingException("write token, token create NAME, token list or token revoke NAME");
        };
    }

    private int current() throws IOException {
        Client client = client();
        // Fails unless the token works.
        client.get("/tokens");
        String token = client.server().token();
        return show(Json.tree(Map.of("token", token)), token);
    }

    private int create() throws IOException {
        JsonNode made = client().send(
                        "POST",
                        "/tokens",
                        scope.isEmpty() ? Map.of("name", name) : Map.of("name", name, "scope", scope));
        err().println("Keep this token now: it is not shown again.");
        return show(made, made.path("token").asText());
    }

    private int revoke() throws IOException {
        Client client = client();
        for (JsonNode token : client.get("/tokens")) {
            if (token.path("name").asText().equals(name)) {
                client.send("DELETE", "/tokens/" + Client.encoded(name));
                return show(token, "Revoked " + name + ".");
            }
        }
        throw new IOException("There is no token " + name + ". See: rollcast token list");
    }
}
