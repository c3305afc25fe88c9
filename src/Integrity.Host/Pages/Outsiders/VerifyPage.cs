using Integrity.Application.Evidence;
using Integrity.Application.Publishing;
using Integrity.Host.Api;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Reports.Documents;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Outsiders;

[Authorize(Policy = Policies.Reader)]
[RequestSizeLimit(UploadedEvidence.LargestBytes)]
internal sealed class VerifyPage : PortalPage
{
    public Verification? Verification { get; private set; }

    public string? FileName { get; private set; }

    public bool HasOwnKey { get; private set; }

    /// <summary>The evidence tells only what was known when it was packed. Null for a document of another installation.</summary>
    public CheckedDocument? Standing { get; private set; }

    [For(Policies.Reader)]
    public async Task OnPostAsync()
    {
        Verification = await AuditorRoutes.VerifyAsync(Request.Form, Get<UploadedEvidence>(), Cancel);
        FileName = FileNames.Clean(Request.Form.Files.GetFile(AuditorRoutes.FileField)!.FileName);
        HasOwnKey = Request.Form.Files.GetFile(AuditorRoutes.KeyField) is not null;
        if (Verification.Subject is { } subject)
            Standing = await Get<DocumentCheck>().FindAsync(DocumentCode.Read($"{subject.Number} {subject.ResultDigest}"), Cancel);
    }
}
