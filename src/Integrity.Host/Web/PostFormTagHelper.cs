using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Integrity.Host.Web;

/// <summary>A form that posts to a handler of its own page. It is public only because Razor finds no other tag helpers.</summary>
[HtmlTargetElement("post-form")]
public sealed class PostFormTagHelper(IHtmlGenerator html) : TagHelper
{
    internal const string UnitsField = "shownUnits";
    internal const string KeyField = "key";

    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext View { get; set; } = null!;

    public string Handler { get; set; } = "";

    /// <summary>What the form acts on, where a page has one such form for each row.</summary>
    public string Key { get; set; } = "";

    public bool Files { get; set; }

    /// <summary>True inside the form that has just been posted, whose fields then show what was typed.</summary>
    internal static bool WasPosted(TagHelperContext context) => context.Items.ContainsKey(typeof(PostFormTagHelper));

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var request = View.HttpContext.Request;
        if (request.HasFormContentType && request.Query["handler"].ToString() == Handler && request.Form[KeyField].ToString() == Key)
            context.Items[typeof(PostFormTagHelper)] = true;

        output.TagName = "form";
        output.Attributes.Add("method", "post");
        output.Attributes.Add("action", ((PortalPage)View.ViewData.Model!).With(("handler", Handler)));
        if (Files) output.Attributes.Add("enctype", "multipart/form-data");
        output.PostContent.AppendHtml(html.GenerateAntiforgery(View))
            .AppendFormat("""<input type="hidden" name="{0}" value="{1}">""", KeyField, Key)
            .AppendFormat("""<input type="hidden" name="{0}" value="{1}">""", UnitsField, DisplayUnits.Of(request).Name);
    }
}
