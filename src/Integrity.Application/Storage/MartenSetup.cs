using System.Text.Json;
using Integrity.Domain;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using JasperFx;
using JasperFx.Events;
using Marten;
using Marten.Services;

namespace Integrity.Application.Storage;

internal static class MartenSetup
{
    public const string Schema = "integrity";

    /// <summary>Marten stores each under its class name in snake case, so a released event class is never renamed.</summary>
    public static IReadOnlyList<Type> EventTypes { get; } =
        [.. typeof(RecordedEvent).Assembly.GetTypes().Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(RecordedEvent)))];

    public static IDocumentStore Create(Database database) => DocumentStore.For(options =>
    {
        options.Connection(database.Source);
        options.CommandTimeout = database.CommandSeconds;
        options.DatabaseSchemaName = Schema;
        options.AutoCreateSchemaObjects = AutoCreate.None;

        var serializer = new SystemTextJsonSerializer(new JsonSerializerOptions()) { Casing = Weasel.Core.Casing.CamelCase };
        serializer.Configure(json => AssessmentJson.Configure(json));
        options.Serializer(serializer);

        options.Events.StreamIdentity = StreamIdentity.AsString;
        options.Events.AddEventTypes(EventTypes);
        options.Schema.For<StructureRecord>().DocumentAlias("structure");
        options.Schema.For<Campaign>().DocumentAlias("campaign");
    });
}
