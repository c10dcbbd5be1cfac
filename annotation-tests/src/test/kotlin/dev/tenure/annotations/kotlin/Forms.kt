package dev.tenure.annotations.kotlin

import dev.tenure.servlet.Body
import dev.tenure.servlet.Form
import dev.tenure.servlet.FormParam
import dev.tenure.servlet.Get
import dev.tenure.servlet.Post
import dev.tenure.servlet.QueryParam
import jakarta.servlet.http.HttpServletRequest
import jakarta.validation.constraints.Max
import jakarta.validation.constraints.NotBlank
import jakarta.validation.constraints.Positive

data class Line(val item: String, val count: Int = 1)

data class Order(
  @field:NotBlank val name: String,
  val note: String?,
  @FormParam("no") val number: Int = 7,
  val isUrgent: Boolean = true,
  val lines: List<Line> = listOf(Line("none")),
) {
  constructor(other: Int) : this("", null, other)

  var late: String = "unset"
}

interface Paged {
  @Get("/paged") fun paged(@QueryParam size: Int = 20): String
}

class Orders : Paged {
  @Post("/order") fun order(@FormParam order: Order) = "$order ${order.late}"

  @Post("/again") fun again(@FormParam form: Form<Order>) = form.errors().map { it.field }.toString()

  @Get("/find")
  fun find(
    @QueryParam q: String?,
    request: HttpServletRequest,
    @QueryParam @Positive @Max(50) limit: Int = 10,
    @QueryParam page: Long? = limit * 2L,
  ) = "${request.method} $q $limit $page"

  fun find(q: Int, request: Int, limit: Int, page: Int) = q + request + limit + page

  @Post("/note") internal fun note(@Body text: String = "blank") = text

  @Get("/by-id") fun by(@QueryParam id: Long?) = "id $id"

  @Get("/by-name") fun by(@QueryParam name: String = "any") = "name $name"

  override fun paged(size: Int) = "$size"
}
