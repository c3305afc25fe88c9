using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Integrity.Application;
using Integrity.Application.Portal;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Import;

namespace Integrity.Host.Forms;

/// <summary>What the pages that hold a <see cref="FormDraft"/> share.</summary>
internal static class DraftPosting
{
    /// <summary>A machine of 500 units has 4,000 fields.</summary>
    public const int MostFields = 20_000;

    private static readonly JsonSerializerOptions Readable = new(AssessmentJson.Indented) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Takes the posted form and its files. False where the user only asked for a row more or less.</summary>
    public static async Task<bool> ReceiveAsync(this FormDraft draft, HttpContext http)
    {
        var (form, caller, store) = (http.Request.Form, http.User.AsCaller(), http.RequestServices.GetRequiredService<Uploads>());
        draft.Take(form);
        foreach (var text in form["kept"])
        {
            if (Guid.TryParse(text, out var id)) draft.Uploads.Add((id, await store.GetAsync(caller, id, http.RequestAborted)));
        }

        var fileSlots = draft.All.Where(slot => slot.Field.Type is FieldType.File or FieldType.Files).ToList();
        foreach (var slot in fileSlots)
        {
            foreach (var sent in form.Files.GetFiles($"{slot.Name}:file"))
            {
                var file = await sent.ReadAsync(http.RequestAborted);
                if (fileSlots.Exists(other => other != slot && NamesIn(other).Contains(file.Name))
                    && !draft.Uploads.Exists(known => known.File.Name == file.Name && known.File.Sha256 == file.Sha256))
                {
                    draft.Errors[slot.Name] = $"Another field holds a file named {file.Name}. Rename this one.";
                    continue;
                }

                draft.Uploads.Insert(0, (await store.PutAsync(caller, file, http.RequestAborted), file));
                var names = slot.Field.Type == FieldType.Files ? NamesIn(slot).Union([file.Name]) : [file.Name];
                draft.Values[slot.Name] = new Typed(string.Join('\n', names));
            }
        }

        if ((string?)form["rows"] is not { } change) return true;
        draft.ChangeRows(change);
        return false;
    }

    /// <summary>The original itself, comments and all, where no value has changed.</summary>
    public static SourceFile ToFile(this FormDraft draft, SourceFile original) =>
        draft.Build() is var built && JsonNode.DeepEquals(built, JsonPaths.Parse(original))
            ? original
            : original with { Content = Encoding.UTF8.GetBytes(built.ToJsonString(Readable) + "\n") };

    public static Attachments Attachments(this FormDraft draft) => Import.Attachments.Of(draft.Uploads.Select(upload => upload.File));

    public static FormError? Explain(this FormDraft draft, Exception error) => error is BadInputException bad && draft.Blame(bad) is { } slot
        ? new FormError($"{slot.Field.Label}: {draft.Errors[slot.Name]}{(draft.Errors.Count > 1 ? " Other fields are marked too." : "")}")
        : null;

    /// <summary>A form replaces a whole file, so it must not undo a change that its user never saw.</summary>
    public static void RequireSame(string? basis, SourceFile present)
    {
        if (basis == present.Sha256) return;
        throw new RefusedException(new Domain.Refused(
            Domain.Refusal.ChangedSinceRead, "Someone changed this while you were editing. The form now shows their values: make your change again."));
    }

    private static string[] NamesIn(Slot slot) => slot.Typed.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
