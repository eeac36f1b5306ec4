using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using static __NAMESPACE__.Support.Registration;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddGraphQLServer().AddSchemaTypes().AddInMemorySubscriptions();

var app = builder.Build();
app.UseWebSockets();
app.MapGraphQL();
app.Run();
