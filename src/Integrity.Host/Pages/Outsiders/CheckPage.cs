using Integrity.Application.Publishing;
using Integrity.Domain.Certificates;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Outsiders;

/// <summary>Where a QR code leads, and where the text of one can be pasted. It needs no account.</summary>
[AllowAnonymous]
internal sealed class CheckPage : PortalPage
{
    public bool IsOpen { get; private set; }

    public CheckedDocument? Document { get; private set; }

    public Banner? Finding { get; private set; }

    public async Task<IActionResult> OnGetAsync(string? number, string? digest)
    {
        Response.Headers["X-Robots-Tag"] = "noindex";
        IsOpen = await Get<DocumentCheck>().IsOpenAsync(User.May(Policies.Reader), Cancel);
        if (!IsOpen) return Missed(new(Tone.Plain, "No public check", DocumentCheck.SwitchedOff));
        if ((number is null ? Query("code") : $"{number} {digest}") is not { } text) return Page();
        if (DocumentCode.Read(text) is not { } code)
        {
            return Missed(new(
                Tone.Warning, "That is not a whole code", "Give the document's number, then all 64 digits of its result digest."));
        }

        Document = await Get<DocumentCheck>().FindAsync(code, Cancel);
        if (Document is null)
            return Missed(new(Tone.Bad, "Not found", $"{DocumentCheck.NoSuchDocument} If you gave them rightly, do not rely on it."));

        Finding = BannerOf(Document);
        return Page();
    }

    private Microsoft.AspNetCore.Mvc.RazorPages.PageResult Missed(Banner finding)
    {
        (Finding, Response.StatusCode) = (finding, StatusCodes.Status404NotFound);
        return Page();
    }

    public static Banner BannerOf(CheckedDocument document) => document.Standing switch
    {
        PublicStatus.Valid => new(Tone.Good, "Valid", "This certificate is in force today, on the conditions that it states."),
        PublicStatus.Suspended => new(Tone.Bad, "Suspended", "Work that this certificate relies on is past its date. Do not rely on it."),
        PublicStatus.Expired => new(Tone.Bad, "Expired", $"Its last day was {document.ValidUntil:O}. Do not rely on it."),
        PublicStatus.Superseded => new(
            Tone.Bad, "Superseded", "Newer facts or a newer document have ended it. Do not rely on it: ask the issuer what stands now."),
        PublicStatus.Withdrawn => new(
            Tone.Bad, "Withdrawn", "The issuer took back a record or a method that it rests on. Do not rely on it."),
        PublicStatus.Report => new(
            Tone.Warning, "Not a certificate", "This approved report stands today. It does not show that the structure is fit."),
        var other => throw new InvalidOperationException($"{other} has no words."),
    };
}
